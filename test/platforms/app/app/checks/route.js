import { runChecks } from "../../checks.js";
import { WITH_FILES } from "../../server-checks.js";

export async function POST() {
  return Response.json(await runChecks(WITH_FILES));
}
