import { FORMULA_OVERHEAD } from "../../../formula/anchored-formula.js";
import { cellRect, formatRange, GRID_ROWS, type Position, type Rect, union } from "../../../model/address.js";
import type { Formula } from "../../../model/cell.js";
import type { SheetBuilder } from "../../../model/sheet-builder.js";
import { counted } from "../../../model/wording.js";
import { Fields } from "../fields.js";
import { decodeFormula } from "./decode.js";
import { TokenBlock, TokenFormula } from "./token-formula.js";
import { Ptg, type TokenLookups, type Tokens } from "./tokens.js";

/** What follows the first cell of a shared or an array formula. */
export interface GroupFormula {
  readonly tokens: Tokens;
  readonly range: Rect;
  readonly isArray: boolean;
}

interface KnownFormula {
  readonly formula: TokenFormula;
  readonly movingRows: readonly number[];
}

/** A column often takes turns between a few formulas: details and subtotals, or LibreOffice's TRUE() and FALSE(). */
const RECENT_FORMULAS = 4;

const keyOf = (row: number, column: number): number => column * GRID_ROWS + row;

/** A formula that only points to the cell at which its group's formula is stored. */
export function isGroupMember({ bytes, size }: Tokens): boolean {
  return size > 0 && bytes[0] === Ptg.Exp;
}

/**
 * Gives each formula cell of a sheet its formula. The warning about those that cannot be decoded is due with the
 * sheet, so each is tried here; but only once for all that share it or are copied down from it.
 */
export class FormulaReader {
  /** Undefined for one that cannot be decoded. */
  private readonly groups = new Map<number, TokenFormula | undefined>();
  private readonly recentByColumn: (KnownFormula[] | undefined)[] = [];
  private block: TokenBlock;
  private undecodedCount = 0;
  private undecodedRange: Rect | undefined;

  constructor(
    private readonly lookups: TokenLookups,
    private readonly builder: SheetBuilder,
  ) {
    this.block = new TokenBlock(lookups);
  }

  /** Comes before `formulaOf` for the group's first cell. */
  addGroup(cell: Position, { tokens, range, isArray }: GroupFormula): void {
    const formula = isArray ? this.check(tokens, cell, false, range)?.formula : this.recentOrNew(cell, tokens, true);
    // Writers point either to the cell that the formula follows, or to the corner of its range.
    this.groups.set(keyOf(cell.row, cell.column), formula);
    if (!this.groups.has(keyOf(range.top, range.left))) this.groups.set(keyOf(range.top, range.left), formula);
  }

  formulaOf(row: number, column: number, tokens: Tokens): Formula | undefined {
    // The cells of a what-if table have no formula text, in xlsx either.
    if (tokens.size === 0 || tokens.bytes[0] === Ptg.Tbl) return undefined;
    const formula = isGroupMember(tokens)
      ? this.groups.get(this.groupKey(tokens))
      : this.recentOrNew({ row, column }, tokens, false);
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
    const cells = counted(this.undecodedCount, "cell");
    const message = `The formula of ${cells} in ${range} of the sheet ${this.builder.info.name} could not be decoded. The saved values are kept.`;
    this.builder.warn({ code: "UNDECODED_FORMULA", message, range });
  }

  private recentOrNew(cell: Position, tokens: Tokens, isShared: boolean): TokenFormula | undefined {
    const recent = this.recentByColumn[cell.column] ?? [];
    for (const { formula, movingRows } of recent) {
      // A shared formula holds distances, which do not grow as places do.
      const isComparable = formula.isShared === isShared && (!isShared || movingRows.length === 0);
      if (isComparable && formula.isCopiedDownAs(tokens, cell.row, movingRows)) return formula;
    }
    const checked = this.check(tokens, cell, isShared);
    if (checked) this.recentByColumn[cell.column] = [checked, ...recent.slice(0, RECENT_FORMULAS - 1)];
    return checked?.formula;
  }

  private check(tokens: Tokens, cell: Position, isShared: boolean, arrayRange?: Rect): KnownFormula | undefined {
    const decoded = decodeFormula(tokens, this.lookups, { origin: cell, cell, isShared });
    this.builder.countText(FORMULA_OVERHEAD + Math.max(decoded?.text.length ?? 0, tokens.bytes.length / 2));
    if (!decoded) return undefined;
    this.block = this.block.withRoomFor(tokens);
    return {
      formula: new TokenFormula(this.block, tokens, cell, isShared, arrayRange),
      movingRows: decoded.movingRows,
    };
  }

  private groupKey({ bytes }: Tokens): number {
    const { version } = this.lookups;
    if (bytes.length < (version === 12 ? 9 : version === 2 ? 4 : 5)) return -1;
    const fields = new Fields(bytes, 1);
    if (version === 12) return keyOf(fields.u32() + 1, fields.u32() + 1);
    return keyOf(fields.u16() + 1, (version === 2 ? fields.u8() : fields.u16()) + 1);
  }
}
