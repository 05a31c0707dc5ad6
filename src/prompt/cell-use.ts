import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";

/** Formulas are copied down, so a sheet's first rows show what all of them do. */
export const ROWS_SURVEYED = 1000;

/** How formulas read a cell. Of several ways, the highest counts. */
export const Use = {
  Unread: 0,
  /** As one of a range, as in a sum or a lookup. */
  InRange: 1,
  /** By itself. */
  Named: 2,
  /** By itself, from all the copies of a formula or from another sheet. */
  Shared: 3,
} as const;

/** An assumption is an input that many cells, or other sheets, rest on. A result is a formula that none reads. */
export type CellRole = "result" | "assumption" | "input";

/** What the cells of a sheet do in its workbook's calculations. */
export class CellRoles {
  /** @param uses By cell. Undefined if no formula reads the sheet. */
  constructor(
    readonly sheet: SheetData,
    private readonly uses: Uint8Array | undefined,
  ) {}

  isRead(cell: number): boolean {
    return (this.uses?.[cell] ?? Use.Unread) !== Use.Unread;
  }

  isAmount(cell: number): boolean {
    const kind = this.sheet.cells.kinds[cell];
    return kind === Kind.Number || kind === Kind.Duration;
  }

  /** An unfilled template is full of zeros, which say nothing. */
  isZero(cell: number): boolean {
    const { kinds, values } = this.sheet.cells;
    return values[cell] === 0 && kinds[cell] >= Kind.Number && kinds[cell] <= Kind.Duration;
  }

  of(cell: number): CellRole | undefined {
    const use = this.uses?.[cell] ?? Use.Unread;
    if (this.sheet.formula(cell)) {
      return use === Use.Unread && this.isAmount(cell) && !this.isZero(cell) ? "result" : undefined;
    }
    if (this.sheet.cells.kinds[cell] === Kind.Text) return undefined;
    return use === Use.Shared ? "assumption" : use === Use.Named ? "input" : undefined;
  }
}
