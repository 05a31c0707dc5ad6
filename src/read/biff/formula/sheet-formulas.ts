import { cellRect, formatRange, type Position, type Rect, union } from "../../../model/address.js";
import type { Formula } from "../../../model/cell.js";
import type { SheetBuilder } from "../../../model/sheet-builder.js";
import { Fields } from "../fields.js";
import { decodeFormula } from "./decode.js";
import { TokenBlock, TokenFormula } from "./token-formula.js";
import { type FormulaBook, Ptg, type Tokens } from "./tokens.js";

/** What follows the first cell of a shared or an array formula. */
export interface GroupFormula {
  readonly tokens: Tokens;
  readonly range: Rect;
  readonly isArray: boolean;
}

interface Checked {
  readonly formula: TokenFormula;
  readonly movingRows: readonly number[];
}

/** What a formula's object costs the heap, in the characters that the limit on text counts. */
const FORMULA_OVERHEAD = 40;

const keyOf = (row: number, column: number): number => row * 0x1_0000 + column;

/** A formula that only points to the cell at which its group's formula is stored. */
export function isGroupMember({ bytes, size }: Tokens): boolean {
  return size > 0 && bytes[0] === Ptg.Exp;
}

/**
 * Gives each formula cell of a sheet its formula. The warning about those that cannot be decoded is due with the
 * sheet, so each is tried here; but only once for all that share it or are copied down from it.
 */
export class SheetFormulas {
  /** Undefined for one that cannot be decoded. */
  private readonly groups = new Map<number, TokenFormula | undefined>();
  private readonly lastByColumn: (Checked | undefined)[] = [];
  private block: TokenBlock;
  private undecodedCount = 0;
  private undecodedRange: Rect | undefined;

  constructor(
    private readonly book: FormulaBook,
    private readonly builder: SheetBuilder,
  ) {
    this.block = new TokenBlock(book);
  }

  /** Comes before `formulaOf` for the group's first cell. */
  addGroup(cell: Position, { tokens, range, isArray }: GroupFormula): void {
    const formula = this.check(tokens, cell, !isArray, isArray ? range : undefined)?.formula;
    // Writers point either to the cell that the formula follows, or to the corner of its range.
    this.groups.set(keyOf(cell.row, cell.column), formula);
    if (!this.groups.has(keyOf(range.top, range.left))) this.groups.set(keyOf(range.top, range.left), formula);
  }

  formulaOf(row: number, column: number, tokens: Tokens): Formula | undefined {
    // The cells of a what-if table have no formula text, in xlsx either.
    if (tokens.size === 0 || tokens.bytes[0] === Ptg.Tbl) return undefined;
    const formula = isGroupMember(tokens) ? this.groups.get(this.groupKey(tokens)) : this.own(row, column, tokens);
    if (!formula) {
      this.undecodedCount++;
      this.undecodedRange = union(this.undecodedRange ?? cellRect(row, column), cellRect(row, column));
    }
    const isRestOfArray = formula?.arrayRange && (row !== formula.row || column !== formula.column);
    return isRestOfArray ? undefined : formula;
  }

  finish(): void {
    if (!this.undecodedRange) return;
    const range = formatRange(this.undecodedRange);
    const cells = this.undecodedCount === 1 ? "1 cell" : `${this.undecodedCount} cells`;
    const message = `The formula of ${cells} in ${range} of the sheet ${this.builder.info.name} could not be decoded. The saved values are kept.`;
    this.builder.warn({ code: "UNDECODED_FORMULA", message, range });
  }

  private own(row: number, column: number, tokens: Tokens): TokenFormula | undefined {
    const last = this.lastByColumn[column];
    if (last?.formula.isCopiedDownAs(tokens, row, last.movingRows)) return last.formula;
    const checked = this.check(tokens, { row, column }, false);
    this.lastByColumn[column] = checked;
    return checked?.formula;
  }

  private check(tokens: Tokens, cell: Position, isShared: boolean, arrayRange?: Rect): Checked | undefined {
    const decoded = decodeFormula(tokens, this.book, { origin: cell, cell, isShared });
    this.builder.countText(FORMULA_OVERHEAD + Math.max(decoded?.text.length ?? 0, tokens.bytes.length / 2));
    if (!decoded) return undefined;
    this.block = this.block.withRoomFor(tokens);
    return {
      formula: new TokenFormula(this.block, tokens, cell, isShared, arrayRange),
      movingRows: decoded.movingRows,
    };
  }

  private groupKey({ bytes }: Tokens): number {
    const { version } = this.book;
    if (bytes.length < (version === 12 ? 9 : version === 2 ? 4 : 5)) return -1;
    const fields = new Fields(bytes, 1);
    if (version === 12) return keyOf(fields.u32() + 1, fields.u32() + 1);
    return keyOf(fields.u16() + 1, (version === 2 ? fields.u8() : fields.u16()) + 1);
  }
}
