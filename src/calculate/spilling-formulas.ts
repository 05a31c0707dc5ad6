import { type Expression, partsOf } from "../formula/parse.js";
import { type Place, rectOf, type Scope } from "../formula/scope.js";
import { syntaxOf } from "../formula/syntax.js";
import { cellRect, isOneCell, type Rect } from "../model/address.js";
import type { Formula } from "../model/cell.js";
import { FUNCTIONS } from "./functions/catalogue.js";
import { parametersOf, takesOne } from "./functions/definition.js";

/** Functions that came with dynamic arrays, and whose result takes as many cells as it needs. */
const SPILLING = `FILTER UNIQUE SORT SORTBY SEQUENCE TAKE DROP EXPAND CHOOSECOLS CHOOSEROWS HSTACK VSTACK TOCOL TOROW
  WRAPROWS WRAPCOLS TEXTSPLIT ANCHORARRAY RANDARRAY MAKEARRAY MAP SCAN BYROW BYCOL GROUPBY PIVOTBY`.split(/\s+/);
/** Older than spilling, or mostly used for one value: an array formula with one of them keeps the range that it has. */
const MAY_SPILL = ["TRANSPOSE", "XLOOKUP", "LET"];
/** These too give several values, where a formula spills for another reason. */
const GIVE_ARRAYS = "TRANSPOSE MMULT MINVERSE FREQUENCY LINEST LOGEST TREND GROWTH OFFSET INDIRECT".split(" ");
/** Spares most formulas being parsed. */
const MENTIONS_ONE = new RegExp(String.raw`\b(?:${[...SPILLING, ...MAY_SPILL].join("|")})\(|\d#`, "i");

/** What the text of the formula in one cell tells of the size of its result. */
export class FormulaShape {
  constructor(
    private readonly formula: Formula,
    private readonly place: Place,
    private readonly scope: Scope,
  ) {}

  /** Scripts, and the formats without dynamic arrays, save a formula that spills with no mark but its functions. */
  get isMeantToSpill(): boolean {
    const { arrayRange } = this.formula;
    const hasOwnRange = arrayRange !== undefined && !isOneCell(arrayRange);
    const spills = (expression: Expression): boolean => {
      if (expression.kind !== "call") return partsOf(expression).some(spills);
      const { name, args } = expression;
      const mayDo = MAY_SPILL.includes(name) && !hasOwnRange && (name !== "XLOOKUP" || this.isBlock(args[2]));
      return mayDo || SPILLING.includes(name) || args.some(spills);
    };
    const { tree } = syntaxOf(this.formula, this.place);
    return tree !== undefined && spills(tree);
  }

  /** False where it is sure to be one value, as that of `SUM(FILTER(…))` is. */
  get mayGiveSeveral(): boolean {
    const { tree } = syntaxOf(this.formula, this.place);
    return tree === undefined || this.isSeveral(tree);
  }

  /** Some step of it gives several values, as the product in `SUM(A1:A9*B1:B9)` does. */
  get worksOnArrays(): boolean {
    const within = (expression: Expression): boolean => {
      const parts = expression.kind === "call" ? expression.args : partsOf(expression);
      const isJoin = expression.kind === "binary" && ":, ".includes(expression.operator);
      return (parts.length > 0 && !isJoin && this.isSeveral(expression)) || parts.some(within);
    };
    const { tree } = syntaxOf(this.formula, this.place);
    return tree !== undefined && (this.isSeveral(tree) || within(tree));
  }

  private isSeveral(expression: Expression): boolean {
    if (expression.kind === "array") return true;
    if (expression.kind === "range" || expression.kind === "table" || expression.kind === "name") {
      const rect = this.cellsOf(expression);
      return rect === undefined || !isOneCell(rect);
    }
    if (expression.kind === "unary" && expression.operator === "@") return false;
    if (expression.kind !== "call") return partsOf(expression).some((part) => this.isSeveral(part));
    const { name, args } = expression;
    if (SPILLING.includes(name) || GIVE_ARRAYS.includes(name)) return true;
    if (name === "XLOOKUP" && this.isBlock(args[2])) return true;
    if (name === "INDEX" && args.some(isWholeLine)) return true;
    if (name === "LET") {
      const values = args.filter((_, at) => at % 2 === 1);
      return values.some((value) => this.isSeveral(value)) && args.slice(-1).some((last) => this.isSeveral(last));
    }
    const { letterAt } = parametersOf(FUNCTIONS.get(name)?.signature ?? "*r");
    return args.some((arg, at) => takesOne(letterAt(at)) && this.isSeveral(arg));
  }

  /** It may have several rows and several columns. */
  private isBlock(expression: Expression | undefined): boolean {
    if (!expression) return false;
    const rect = this.cellsOf(expression);
    if (rect) return rect.top < rect.bottom && rect.left < rect.right;
    return expression.kind !== "binary" || partsOf(expression).some((part) => this.isBlock(part));
  }

  private cellsOf(expression: Expression): Rect | undefined {
    const { place, scope } = this;
    if (expression.kind === "literal") return cellRect(place.row, place.column);
    if (expression.kind === "range") return rectOf(expression, syntaxOf(this.formula, place).origin, place);
    if (expression.kind !== "name" && expression.kind !== "table") return undefined;
    const named = expression.kind === "name" ? scope.definitionOf(expression, place.sheet) : undefined;
    if (named?.tree?.kind === "range") return rectOf(named.tree, named.origin, place);
    return scope.tableArea(expression, place)?.rect;
  }
}

export function mentionsSpilling(formula: Formula, { row, column }: Place): boolean {
  return MENTIONS_ONE.test(formula.textAt(row, column));
}

/** To INDEX, 0 or nothing means all rows or columns. */
function isWholeLine(index: Expression): boolean {
  return index.kind === "omitted" || (index.kind === "literal" && index.value === 0);
}
