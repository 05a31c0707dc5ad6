import { runChecks, WITHOUT_FILES } from "../../checks.js";

export const runtime = "edge";

export async function POST() {
  return Response.json(await runChecks(WITHOUT_FILES));
}
