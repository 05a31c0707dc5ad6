import { StyleTable } from "../../model/style.js";
import type { WorkbookReader } from "../reader.js";

/** What a file without sheets has in place of a workbook: one sheet, named after the file. */
export function plainReader(fileName: string): Omit<WorkbookReader, "format" | "readSheet"> {
  const name = fileName.replace(/^.*[\\/]/s, "").replace(/\.\w{1,5}$/, "") || "Sheet1";
  return {
    sheets: [{ name, index: 0, state: "visible" }],
    definedNames: [],
    properties: {},
    hasMacros: false,
    dateSystem: 1900,
    styles: new StyleTable(),
  };
}
