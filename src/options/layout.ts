import type { Region } from "../layout/regions.js";
import type { Sheet } from "../model/sheet.js";

/** What the caller knows of a workbook's layout. It is plain JSON, and all that it leaves unsaid is detected. */
export interface Layout {
  /** By the sheet's name. */
  readonly sheets: Readonly<Record<string, SheetLayout>>;
}

/** A `Region` will do as a table or a form. Tables and forms must not overlap. */
export interface SheetLayout {
  readonly tables?: readonly TableLayout[] | undefined;
  readonly forms?: readonly FormLayout[] | undefined;
  /** Ranges to leave out, such as "H1:K9" or "C:C". They may cut through a table. */
  readonly ignore?: readonly string[] | undefined;
}

export interface TableLayout {
  /** Header, body and totals: "A3:F40". With "A:F", the table runs from its header to the end of the sheet. */
  readonly range: string;
  /** The sheet's numbers for them, such as [3, 4]; [] for no header. The table starts there. Default: detected. */
  readonly headerRows?: readonly number[] | undefined;
  /** What `query` and `toRecords` know it by. */
  readonly name?: string | undefined;
  /** Its heading in text and chunks. Default: the line above it. */
  readonly title?: string | undefined;
}

/** Labels with their values. */
export interface FormLayout {
  readonly range: string;
  /** Its heading in text and chunks. Default: the line above it. */
  readonly title?: string | undefined;
}

/** Gets a sheet and the regions that were detected on it, once in a call. With `undefined`, those regions stand. */
export type LayoutFunction = (
  sheet: Sheet,
  regions: Region[],
  context: LayoutContext,
) => SheetLayout | undefined | Promise<SheetLayout | undefined>;

export interface LayoutContext {
  /** The workbook's path or name, for a function that serves several. */
  readonly source: string;
  /** The call's own. */
  readonly signal: AbortSignal | undefined;
}
