import { DEFAULT_LIMITS } from "../../model/limits.js";
import { PackageParts } from "./package-parts.js";

/** By the content type of the workbook's main part. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  "sheet.macroenabled.main+xml": ".xlsm",
  "template.macroenabled.main+xml": ".xltm",
  "template.main+xml": ".xltx",
};

/** Excel refuses a package whose extension says another kind than its content does. */
export async function extensionFor(bytes: Uint8Array): Promise<string> {
  const parts = await PackageParts.open(bytes, { name: "", limits: DEFAULT_LIMITS, warn() {} });
  const types = parts.has("[Content_Types].xml") ? (await parts.text("[Content_Types].xml")).toLowerCase() : "";
  return Object.entries(EXTENSIONS).find(([type]) => types.includes(type))?.[1] ?? ".xlsx";
}
