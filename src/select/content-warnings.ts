import { cellRect, columnLetters, EVERYWHERE, formatAddress, formatRange, type Rect, union } from "../model/address.js";
import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Warning } from "../model/warnings.js";
import { firstFew } from "../model/wording.js";
import type { Cutout } from "./narrow-sheet.js";

const MOST_LISTED_REASONS = 3;

/** Gathers, over a sheet or its batches, what a reader of the output should be told: hidden and uncalculated cells. */
export class ContentWarnings {
  private hiddenRowCount = 0;
  private lastHiddenRow = 0;
  private readonly hiddenColumns = new Set<number>();
  private uncalculatedCount = 0;
  private uncalculated: Rect | undefined;
  private readonly reasons = new Set<string>();

  constructor(
    private readonly sheetName: string,
    private readonly cutout: Cutout,
  ) {}

  /** @param sheet Before it is narrowed. */
  inspect({ cells, facts }: SheetData): void {
    const { cutout } = this;
    const losesRows = !cutout.hiddenRows && !facts.hiddenRows.isEmpty;
    if (!losesRows && facts.hiddenColumns.isEmpty && !cells.kinds.includes(Kind.Uncalculated)) return;
    cells.forEach(cutout.rect, (cell, row, column) => {
      if (losesRows && facts.hiddenRows.get(row)) {
        if (row !== this.lastHiddenRow) this.hiddenRowCount++;
        this.lastHiddenRow = row;
        return;
      }
      if (facts.hiddenColumns.get(column)) {
        this.hiddenColumns.add(column);
        if (!cutout.hiddenColumns) return;
      }
      if (cells.kinds[cell] !== Kind.Uncalculated) return;
      this.uncalculatedCount++;
      const reason = this.reasons.size <= MOST_LISTED_REASONS && facts.whyUncalculated?.get(formatAddress(row, column));
      if (reason) this.reasons.add(reason);
      this.uncalculated = union(this.uncalculated ?? cellRect(row, column), cellRect(row, column));
    });
  }

  *list(): Generator<Warning> {
    const sheet = this.sheetName;
    const where = `of the sheet ${JSON.stringify(sheet)}`;
    if (this.hiddenRowCount > 0) {
      const rows =
        this.hiddenRowCount === 1 ? `1 hidden row ${where} was` : `${this.hiddenRowCount} hidden rows ${where} were`;
      yield { code: "HIDDEN_ROWS", sheet, message: `${rows} left out, as includeHidden asks.` };
    }
    if (this.hiddenColumns.size > 0) {
      const letters = [...this.hiddenColumns].sort((a, b) => a - b).map(columnLetters);
      const columns = `Hidden columns ${where} (${firstFew(letters)})`;
      yield this.cutout.hiddenColumns
        ? {
            code: "HIDDEN_COLUMNS_INCLUDED",
            sheet,
            message: `${columns} were read. To leave them out, set includeHidden to { columns: false }.`,
          }
        : { code: "HIDDEN_COLUMNS", sheet, message: `${columns} were left out, as includeHidden asks.` };
    }
    if (this.uncalculated) {
      const range = formatRange(this.uncalculated);
      const count = this.uncalculatedCount;
      const cells =
        count === 1 ? `The formula in ${range} ${where} has` : `${count} formulas in ${range} ${where} have`;
      const reasons = [...this.reasons].map((reason, at) => (at < MOST_LISTED_REASONS ? reason : "…")).join("; ");
      const message = `${cells} no result, so the formula is shown${reasons && `: ${reasons}`}. Open the file in a spreadsheet program and save it.`;
      yield { code: "UNCALCULATED_FORMULA", sheet, range, message };
    }
  }
}

/** For a call that takes a whole sheet as it is, hidden cells and all. */
export function uncalculatedWarnings(sheet: SheetData): Warning[] {
  if (!sheet.cells.kinds.includes(Kind.Uncalculated)) return [];
  const warnings = new ContentWarnings(sheet.info.name, { rect: EVERYWHERE, hiddenRows: true, hiddenColumns: true });
  warnings.inspect(sheet);
  return [...warnings.list()].filter(({ code }) => code === "UNCALCULATED_FORMULA");
}
