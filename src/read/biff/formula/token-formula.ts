import { AnchoredFormula } from "../../../formula/anchored-formula.js";
import type { Position, Rect } from "../../../model/address.js";
import type { Formula } from "../../../model/cell.js";
import { decodeFormula } from "./decode.js";
import type { FormulaBook, Tokens } from "./tokens.js";

/** A formula that stays in tokens, and is spelt out for a cell only when someone asks. */
export class TokenFormula implements Formula {
  private knownPattern: string | undefined;

  constructor(
    readonly tokens: Tokens,
    private readonly book: FormulaBook,
    readonly origin: Position,
    private readonly isShared: boolean,
    readonly arrayRange?: Rect,
  ) {}

  textAt(row: number, column: number): string {
    const { origin, isShared } = this;
    return decodeFormula(this.tokens, this.book, { origin, cell: { row, column }, isShared })?.text ?? "";
  }

  get pattern(): string {
    const { row, column } = this.origin;
    this.knownPattern ??= new AnchoredFormula(this.textAt(row, column), row, column).pattern;
    return this.knownPattern;
  }
}
