import type { Sheet } from "./sheet.js";
import type { SheetInfo } from "./sheet-info.js";

/** What the content of a file turned out to be. xlsm, xltx and xltm are "xlsx"; TSV is "csv". */
export type WorkbookFormat = "xlsx" | "xlsb" | "xls" | "ods" | "csv" | "html" | "spreadsheetml";

export interface DefinedName {
  readonly name: string;
  /** What the name stands for, without "=": "Inputs!$B$2". */
  readonly formula: string;
  /** The sheet that the name is local to; absent for a name of the whole workbook. */
  readonly sheet?: string;
}

/** Dates are ISO 8601. */
export interface WorkbookProperties {
  readonly title?: string;
  readonly subject?: string;
  readonly author?: string;
  readonly keywords?: string;
  readonly description?: string;
  readonly category?: string;
  readonly company?: string;
  readonly lastModifiedBy?: string;
  readonly created?: string;
  readonly modified?: string;
  readonly application?: string;
}

/** An open workbook. It holds no file handle and needs no closing. */
export interface Workbook {
  /** The file's name, or the `name` option; "" if there is neither. */
  readonly name: string;
  readonly format: WorkbookFormat;
  readonly sheets: readonly SheetInfo[];
  readonly definedNames: readonly DefinedName[];
  readonly properties: WorkbookProperties;
  readonly hasMacros: boolean;
  /** Reads one sheet, by name or by index from 0. */
  sheet(nameOrIndex: string | number): Promise<Sheet>;
}
