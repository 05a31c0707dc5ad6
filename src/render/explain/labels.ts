import { type Block, RowRole, type TableBlock } from "../../layout/blocks.js";
import type { Rect } from "../../model/address.js";
import { isOneCell, overlap } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";
import { CellContext } from "../cell-context.js";
import { oneLine } from "../clean-text.js";

/** A longer text is a remark, and would bury the formula. */
const LONGEST_LABEL = 80;
/** Outside a table or a form, a label stands at most this many columns left of its value. */
const FURTHEST_LABEL = 3;

/** The words that a sheet has for its rows and columns. Each is "" where it has none. */
export class Labels {
  private readonly context: CellContext;
  private readonly dataRows = new Map<TableBlock, Int32Array>();

  constructor(
    readonly sheet: SheetData,
    readonly blocks: readonly Block[],
  ) {
    this.context = new CellContext(sheet, blocks);
  }

  /** The one table that a rectangle lies in, or that whole columns or rows run through. */
  tableOf(rect: Rect): TableBlock | undefined {
    const atCorner = this.context.tableAt(rect.top, rect.left);
    if (atCorner || isOneCell(rect)) return atCorner;
    const crossed = this.blocks.filter(
      (block): block is TableBlock => block.kind === "table" && overlap(block.rect, rect),
    );
    return crossed.length === 1 ? crossed[0] : undefined;
  }

  header(row: number, column: number): string {
    return tidy(this.context.labelsAt(row, column).header);
  }

  rowLabel(row: number, column: number): string {
    const table = this.context.tableAt(row, column);
    return tidy(this.context.labelsAt(row, column).rowLabel || (table ? "" : this.textLeftOf(row, column)));
  }

  /** The rows of a table that are records, ascending. */
  dataRowsOf(table: TableBlock): Int32Array {
    const { rows, roles } = table.body;
    const found = this.dataRows.get(table) ?? rows.filter((_, entry) => roles[entry] === RowRole.Data);
    this.dataRows.set(table, found);
    return found;
  }

  private textLeftOf(row: number, column: number): string {
    const { cells } = this.sheet;
    for (let left = column - 1; left >= Math.max(1, column - FURTHEST_LABEL); left--) {
      const cell = cells.find(row, left);
      if (cell !== NO_CELL) return cells.kinds[cell] === Kind.Text ? oneLine(this.sheet.text(cell)) : "";
    }
    return "";
  }
}

function tidy(label: string): string {
  return label.length > LONGEST_LABEL ? "" : label.replace(/\s*[:：=]$/, "");
}
