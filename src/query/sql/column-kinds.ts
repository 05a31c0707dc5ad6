import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";

/** What a column holds, as far as SQLite's typing goes. */
export class ColumnKinds {
  numbers = 0;
  hasFractions = false;
  texts = 0;
  /** Of the texts: those that read as numbers, such as "0042"; dates; and times of day and durations. */
  figures = 0;
  dates = 0;
  clocks = 0;
  firstText = NO_CELL;
  /** The first cell that the workbook stores as text, and that was typed. */
  firstTyped = NO_CELL;

  /** @param stored The sheet before its text was typed. */
  constructor(
    private readonly sheet: SheetData,
    private readonly stored: SheetData,
  ) {}

  add(cell: number): void {
    if (cell === NO_CELL) return;
    const { kinds, values } = this.sheet.cells;
    if (this.firstTyped === NO_CELL && kinds[cell] !== this.stored.cells.kinds[cell]) this.firstTyped = cell;
    if (kinds[cell] === Kind.Number || kinds[cell] === Kind.Boolean) {
      this.numbers++;
      this.hasFractions ||= !Number.isSafeInteger(values[cell]);
      return;
    }
    if (this.texts++ === 0) this.firstText = cell;
    if (kinds[cell] === Kind.Text && !Number.isNaN(Number(this.sheet.text(cell)))) this.figures++;
    else if (kinds[cell] === Kind.Date) this.dates++;
    else if (kinds[cell] === Kind.Time || kinds[cell] === Kind.Duration) this.clocks++;
  }

  /** What most of its cells are. Undefined for an empty column. */
  get commonest(): "numbers" | "dates" | "times" | "text" | undefined {
    const { numbers, texts, dates, clocks } = this;
    const most = Math.max(numbers, dates, clocks, texts - dates - clocks);
    if (most === 0) return undefined;
    if (most === numbers) return "numbers";
    return most === dates ? "dates" : most === clocks ? "times" : "text";
  }
}

/**
 * A type makes `Code = 42` and `Code = '42'` both work. A column has none if one would change any of its values.
 * @param parts One for each workbook that the column has cells of.
 */
export function sqlTypeOf(parts: readonly ColumnKinds[]): string {
  if (parts.every(({ numbers }) => numbers === 0)) return "TEXT";
  if (parts.some(({ figures }) => figures > 0)) return "";
  return parts.some(({ hasFractions }) => hasFractions) ? "REAL" : "INTEGER";
}
