import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { messageOf, SheetchunkError } from "../model/errors.js";

/** The default export of a JavaScript file that the user names in a flag. */
export async function importDefault(path: string, flag: string): Promise<unknown> {
  const refusal = (reason: string, cause?: unknown): SheetchunkError =>
    new SheetchunkError("INVALID_OPTION", `${flag} names ${JSON.stringify(path)}, which ${reason}.`, { cause });
  if (!existsSync(path)) throw refusal("does not exist");
  const module: { default?: unknown } = await import(pathToFileURL(path).href).catch((cause: unknown) => {
    throw refusal(`cannot be loaded: ${messageOf(cause)}`, cause);
  });
  if (module.default === undefined) throw refusal("has no default export");
  return module.default;
}
