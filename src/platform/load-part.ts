import { messageOf, SheetchunkError } from "../model/errors.js";

/**
 * The default export of a large module that is imported on first use, and that a bundle may have left out.
 * @param name A sentence's subject: "The tokenizer o200k_base".
 */
export async function loadPart<Part>(name: string, importPart: () => Promise<unknown>): Promise<Part> {
  const module = await importPart().catch((cause: unknown) => {
    const advice = "Check that the install or the bundle is whole or, in a browser, load the page again.";
    const message = `${name} could not be loaded (${messageOf(cause)}). ${advice}`;
    throw new SheetchunkError("MISSING_DEPENDENCY", message, { cause });
  });
  const part = (module as { default: Part & { isLeftOut?: true } }).default;
  if (!part.isLeftOut) return part;
  const message = `${name} was left out of this bundle. To use it, take away its alias to sheetchunk/left-out.json.`;
  throw new SheetchunkError("MISSING_DEPENDENCY", message);
}
