import type { WorkbookFailure } from "../../job/job-set.js";
import type { Region, RegionColumn } from "../../layout/regions.js";
import type { Annotation } from "../../model/annotations.js";
import type { PivotTable } from "../../model/pivot-table.js";
import type { SheetInfo } from "../../model/sheet-info.js";
import type { DefinedName, WorkbookFormat, WorkbookProperties } from "../../model/workbook.js";
import type { ColumnProfile } from "../profile/column-profile.js";

export interface WorkbooksDescription {
  /** Those that could be read, in the order given. */
  readonly workbooks: readonly WorkbookDescription[];
  readonly failures: readonly WorkbookFailure[];
}

export interface WorkbookDescription {
  readonly name: string;
  /** Present in one of several: what a query over them calls it, with any quotes that it needs. */
  readonly sqlName?: string;
  readonly format: WorkbookFormat;
  readonly hasMacros: boolean;
  readonly properties: WorkbookProperties;
  readonly definedNames: readonly DefinedName[];
  /** All of them, whether or not they were read. */
  readonly sheets: readonly SheetDescription[];
}

/** A sheet that was not read has only its name, index and state. */
export interface SheetDescription extends SheetInfo, Partial<SheetContents> {}

export interface SheetContents {
  /** The smallest range around the filled cells; "" on an empty sheet. */
  readonly range: string;
  readonly cellCount: number;
  readonly formulaCount: number;
  /** How many comments, charts, pictures, text boxes and checkboxes there are. */
  readonly annotationCounts: Readonly<Partial<Record<Annotation["kind"], number>>>;
  readonly regions: readonly RegionDescription[];
  /** Absent where it has none. */
  readonly pivotTables?: readonly PivotTable[];
}

export type RegionDescription = TableDescription | ProseDescription;

export interface TableDescription extends Region {
  readonly kind: "table";
  /** Its name in a query. */
  readonly table: string;
  /** Present in one of several workbooks: what stands after FROM in a query over them, such as `"Sales 2024".Orders`. */
  readonly sqlName?: string;
  /** The rows that a query sees and the profiles cover: without totals, section rows and remarks. */
  readonly rowCount: number;
  /** Whether `_section` holds anything. */
  readonly hasSections: boolean;
  /** Data rows with others indented under them. If they are subtotals, a sum over all rows counts twice. */
  readonly parentRows: readonly number[];
  /** Lines of text between the rows, which a query does not see. */
  readonly remarkRows: readonly number[];
  /** How many of the rows that a query sees are hidden on the sheet. Absent if none is. */
  readonly hiddenRowCount?: number;
  /** Present if some are, and a filter is on. */
  readonly isFiltered?: boolean;
  /** What could make a sum or a count over it wrong, in sentences that name the rows. */
  readonly cautions: readonly string[];
  readonly columns: readonly ColumnDescription[];
}

export interface ColumnDescription extends RegionColumn, ColumnProfile {
  /** Its name in a query. */
  readonly name: string;
  /** Present if it is hidden on the sheet. */
  readonly isHidden?: boolean;
}

export interface ProseDescription extends Region {
  readonly kind: "form" | "text";
  /** Its first 10 lines, each cut at 120 characters: `Label: value` in a form. */
  readonly preview: readonly string[];
  readonly lineCount: number;
}
