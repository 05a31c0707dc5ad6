import { SheetchunkError } from "../src/index.js";

/** Waits for an `import()` of a package that users install themselves, and says which if they have not. */
export async function optionalPeer<T>(loading: Promise<T>, purpose: string, packages: string): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(String((cause as { code?: unknown }).code))) throw cause;
    const message = `${purpose} needs a package that is not installed. Run: npm install ${packages}`;
    throw new SheetchunkError("MISSING_DEPENDENCY", message, { cause });
  }
}
