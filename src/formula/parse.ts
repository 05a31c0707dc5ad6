import type { Operand } from "./operands.js";
import { isOperand, type Literal, type Token } from "./tokens.js";

export type Expression =
  | Operand
  | Literal
  /** An argument that is left out, as in `IF(A1,,2)`. */
  | { readonly kind: "omitted" }
  | { readonly kind: "array"; readonly rows: readonly (readonly Literal[])[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  /** The operator "(" is a pair of brackets. */
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** Loosest first. All group from the left, and a sign binds more tightly than "^": `-2^2` is 4. */
const LEVELS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));
/** Excel nests 64 calls, and not many more brackets. */
const DEEPEST = 256;

class Unreadable extends Error {}

/** Undefined for tokens that are no formula. */
export function parse(tokens: readonly Token[]): Expression | undefined {
  try {
    return new Parser(tokens).whole();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** The operands of an operator, or the arguments of a call. */
export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "call") return expression.args;
  if (expression.kind === "binary") return [expression.left, expression.right];
  return expression.kind === "unary" ? [expression.operand] : [];
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.union();
    if (this.at < this.tokens.length) throw new Unreadable();
    return expression;
  }

  /** Outside a call's arguments, a comma joins references. */
  private union(): Expression {
    let left = this.binary(0);
    while (this.take(",")) left = { kind: "binary", operator: ",", left, right: this.binary(0) };
    return left;
  }

  private binary(loosest: number): Expression {
    let left = this.signed();
    while (this.take("%")) left = { kind: "unary", operator: "%", operand: left };
    for (;;) {
      const operator = this.symbol();
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < loosest) return left;
      this.at++;
      left = { kind: "binary", operator, left, right: this.binary(level + 1) };
    }
  }

  private signed(): Expression {
    if (++this.depth > DEEPEST) throw new Unreadable();
    const operator = ["-", "+", "@"].find((sign) => this.take(sign));
    const expression: Expression = operator ? { kind: "unary", operator, operand: this.signed() } : this.intersection();
    this.depth--;
    return expression;
  }

  private intersection(): Expression {
    let left = this.span();
    for (;;) {
      const next = this.tokens.at(this.at);
      if (!next?.followsSpace || !(isOperand(next) || next.kind === "call" || next.text === "(")) return left;
      left = { kind: "binary", operator: " ", left, right: this.span() };
    }
  }

  private span(): Expression {
    let left = this.primary();
    if (this.take("#")) left = { kind: "call", name: "ANCHORARRAY", args: [left] };
    while (this.take(":")) left = { kind: "binary", operator: ":", left, right: this.primary() };
    return left;
  }

  private primary(): Expression {
    if (this.take("(")) return this.closedBy(")", { kind: "unary", operator: "(", operand: this.union() });
    if (this.take("{")) return this.closedBy("}", this.array());
    const token = this.tokens.at(this.at++);
    if (!token || token.kind === "symbol") throw new Unreadable();
    if (token.kind !== "call") return token;
    const args = this.symbol() === ")" ? [] : this.list(",", () => this.argument());
    // A function of an add-in keeps its prefix, so that it is not taken for one of Excel's.
    const name = token.workbook === undefined && token.sheet === undefined ? token.name : token.text.slice(0, -1);
    return this.closedBy(")", { kind: "call", name, args });
  }

  private argument(): Expression {
    return this.symbol() === "," || this.symbol() === ")" ? { kind: "omitted" } : this.binary(0);
  }

  private array(): Expression {
    const rows = this.list(";", () => this.list(",", () => this.constant()));
    if (rows.some((row) => row.length !== rows[0].length)) throw new Unreadable();
    return { kind: "array", rows };
  }

  private constant(): Literal {
    const isNegative = this.take("-");
    const token = this.tokens.at(this.at++);
    if (token?.kind !== "literal" && token?.kind !== "error") throw new Unreadable();
    if (!isNegative) return token;
    if (token.kind === "error" || typeof token.value !== "number") throw new Unreadable();
    return { kind: "literal", value: -token.value };
  }

  private list<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private closedBy(bracket: string, expression: Expression): Expression {
    if (!this.take(bracket)) throw new Unreadable();
    return expression;
  }

  private symbol(): string {
    const token = this.tokens.at(this.at);
    return token?.kind === "symbol" ? token.text : "";
  }

  private take(symbol: string): boolean {
    const isThere = this.symbol() === symbol;
    if (isThere) this.at++;
    return isThere;
  }
}
