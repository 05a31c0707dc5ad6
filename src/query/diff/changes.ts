import type { CellContent } from "../cell-content.js";

export interface DiffResult {
  /** By sheet, and within a sheet: columns, moves, then rows from the top. */
  readonly changes: DiffChange[];
  /** All changes, with those beyond `maxResults`. */
  readonly count: number;
  readonly truncated: boolean;
}

/** `sheet` is the sheet's name in the new workbook, unless it was removed. */
export type DiffChange = SheetChange | SheetRenaming | ColumnChange | RowMoves | RowChange;

interface SheetChange {
  readonly kind: "sheetAdded" | "sheetRemoved";
  readonly sheet: string;
  readonly cellCount: number;
}

interface SheetRenaming {
  readonly kind: "sheetRenamed";
  readonly sheet: string;
  readonly oldSheet: string;
}

/** Its cells do not count as changes of their rows. */
export interface ColumnChange {
  readonly kind: "columnAdded" | "columnRemoved";
  readonly sheet: string;
  /** Its letter, in the workbook that has it. */
  readonly column: string;
  readonly header: string;
  readonly cellCount: number;
}

/** Rows that are still there, but in another order, as after sorting. */
interface RowMoves {
  readonly kind: "rowsMoved";
  readonly sheet: string;
  readonly rowCount: number;
}

export interface RowChange {
  readonly kind: "rowAdded" | "rowRemoved" | "rowChanged";
  readonly sheet: string;
  /** Absent for an added row. */
  readonly oldRow?: number;
  /** Absent for a removed row. */
  readonly newRow?: number;
  /** What names the row in its table or form, or "". */
  readonly rowLabel: string;
  /** All cells of an added or removed row; of a changed one, those that differ. */
  readonly cells: readonly CellChange[];
}

export interface CellChange {
  /** Its column's header, or "". */
  readonly header: string;
  /** Absent where the cell was empty. */
  readonly old?: CellVersion;
  /** Absent where the cell is now empty. */
  readonly new?: CellVersion;
}

export interface CellVersion extends CellContent {
  readonly address: string;
}
