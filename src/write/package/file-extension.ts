import { bytesSource, collectBytes } from "../../model/byte-source.js";
import { DEFAULT_LIMITS } from "../../model/limits.js";
import { asUtf8 } from "../../read/xml/as-utf8.js";
import { ZipArchive } from "../../read/zip/archive.js";
import { CONTENT_TYPES } from "./part-links.js";

/** By the content type of the workbook's main part. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  "sheet.macroenabled.main+xml": ".xlsm",
  "template.macroenabled.main+xml": ".xltm",
  "template.main+xml": ".xltx",
};

/** Excel refuses a package whose extension says another kind than its content does. */
export async function extensionFor(bytes: Uint8Array): Promise<string> {
  const zip = await ZipArchive.open(bytesSource(bytes), { name: "", limits: DEFAULT_LIMITS, warn() {} });
  if (!zip.has(CONTENT_TYPES)) return ".xlsx";
  const types = new TextDecoder().decode(await collectBytes(asUtf8(zip.stream(CONTENT_TYPES)))).toLowerCase();
  return Object.entries(EXTENSIONS).find(([type]) => types.includes(type))?.[1] ?? ".xlsx";
}
