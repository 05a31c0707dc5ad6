import { SheetchunkError } from "../model/errors.js";

/** For a package of WebAssembly, which is read from its own folder. A bundler for servers leaves that file behind. */
export function missingPackage(name: string, cause: unknown): SheetchunkError {
  const message = `The package ${name} could not be loaded. If this program is bundled, leave sheetchunk external.`;
  return new SheetchunkError("MISSING_DEPENDENCY", message, { cause });
}
