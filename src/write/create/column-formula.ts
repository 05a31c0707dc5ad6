import { type Expression, partsOf } from "../../formula/parse.js";
import { type FormulaFragment, formatCorner, splitAtReferences } from "../../formula/references.js";
import { readSyntax, type Syntax } from "../../formula/syntax.js";
import { isOperand } from "../../formula/tokens.js";
import { showValue } from "../../model/show-value.js";
import { cannotWrite } from "../excel-rules.js";
import { fileFormula } from "../file-formula.js";

export const FIRST_DATA_ROW = 2;

/** A sheet with its table. The headers are undefined until the sheet's rows have been looked at, and none if it has no table. */
export interface SheetAndTable {
  readonly sheet: string;
  readonly name: string;
  headers?: readonly string[];
}

/** These make one value of many, but outside an array formula Excel hands them `A2:A9*B2:B9` as this row's product. */
const TAKES_LISTS =
  /^(?:SUM|PRODUCT|MAX|MIN|AVERAGE|MEDIAN|COUNTA?|LARGE|SMALL|AND|OR|X?MATCH|XLOOKUP|INDEX|TEXTJOIN|CONCAT|FILTER|LET|(?:STDEV|VAR|MODE|PERCENTILE|QUARTILE).*)$/;
/** These work on each cell of a range, and only in an array formula. */
const TAKES_EACH =
  /^(?:IF|IFS|IFERROR|IFNA|NOT|IS\w+|ABS|ROUND\w*|INT|MOD|LEN|LEFT|RIGHT|MID|TRIM|UPPER|LOWER|EXACT|FIND|SEARCH|TEXT|VALUE|YEAR|MONTH|DAY|WEEKDAY|ROW)$/;

/** A formula that fills a column. */
export class ColumnFormula {
  /** It works on whole ranges, as Excel does today with what is typed. */
  readonly isArray: boolean;
  private readonly fragments: readonly FormulaFragment[];
  private readonly syntax: Syntax;

  constructor(
    private readonly typed: string,
    table: string,
  ) {
    const text = fileFormula(typed, table);
    this.fragments = splitAtReferences(text);
    this.syntax = readSyntax(text);
    this.isArray = worksOnRanges(this.syntax.tree as Expression, false);
  }

  textAt(row: number): string {
    let text = "";
    for (const part of this.fragments)
      text += typeof part === "string" ? part : formatCorner(part, row - FIRST_DATA_ROW);
    return text;
  }

  /** Excel calls a file damaged if a formula names a table or a column that is not there. */
  checkNames(tables: readonly SheetAndTable[]): void {
    const refusal = (reason: string) => cannotWrite(`The formula ${showValue(this.typed)} ${reason}.`);
    const sheets = tables.map(({ sheet }) => sheet);
    const names = tables.map(({ name }) => name);
    const check = (kind: string, name: string, known: readonly string[]): number => {
      const at = known.findIndex((one) => one.toLowerCase() === name.toLowerCase());
      if (at >= 0) return at;
      throw refusal(`names the ${kind} ${showValue(name)}, which is not among ${showValue(known)}`);
    };
    for (const token of this.syntax.tokens.filter(isOperand)) {
      if (token.workbook !== undefined) throw refusal("names another workbook");
      if (token.sheet !== undefined) check("sheet", token.sheet, sheets);
      if (token.kind !== "table") continue;
      const { headers } = tables[check("table", token.table, names)];
      if (headers?.length === 0)
        throw refusal(`names the table ${token.table}, but its sheet is empty or has too long a header for one`);
      if (headers) for (const column of token.columns) check("column", column, headers);
    }
  }
}

function worksOnRanges(node: Expression, isInList: boolean): boolean {
  const isCall = node.kind === "call";
  const parts = partsOf(node);
  if (isInList && (!isCall || TAKES_EACH.test(node.name)) && parts.some(isRange)) return true;
  return parts.some((part) => worksOnRanges(part, isInList || (isCall && TAKES_LISTS.test(node.name))));
}

function isRange(node: Expression): boolean {
  return node.kind === "range" ? node.from !== node.to : node.kind === "table" && !node.parts.includes("this row");
}
