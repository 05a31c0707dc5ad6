import { type Qualifier, readQualifier } from "../../../formula/operands.js";
import { type Coordinate, type Corner, formatCorner } from "../../../formula/references.js";
import { type Token, tokenize } from "../../../formula/tokens.js";
import { FULL_GRID, quoteSheetName } from "../../../model/address.js";
import { bracketColumn } from "../../file-formula.js";

export const LOST_REFERENCE = "#REF!";

const QUALIFIER = /^(?!#REF!)(?:'(?:[^']|'')*'|[^'![]|\[0\])+!/;

export function isSameName(a: string | undefined, b: string | undefined): boolean {
  return a?.toLowerCase() === b?.toLowerCase();
}

/** Replaces some tokens of a formula, and leaves all else as it is written. */
function withTokens(formula: string, replace: (token: Token) => string | undefined): string {
  let done = 0;
  let changed = "";
  for (const token of tokenize(formula, FULL_GRID)) {
    const start = formula.indexOf(token.text, done);
    changed += formula.slice(done, start) + (replace(token) ?? token.text);
    done = start + token.text.length;
  }
  return changed + formula.slice(done);
}

/** A range of a formula, from its first row or column to its last. */
export interface RangeEnds {
  readonly from: Corner;
  readonly to: Corner;
}

/**
 * Changes the ranges that lie on one sheet. Undefined from `change` makes one #REF!.
 * @param home The sheet that a range without a sheet's name is on.
 */
export function withRanges(
  formula: string,
  home: string | undefined,
  sheet: string,
  change: (range: RangeEnds) => RangeEnds | undefined,
): string {
  return withTokens(formula, (token) => {
    // A reference through several sheets stays where it is, as in Excel.
    if (token.kind !== "range" || token.workbook !== undefined || token.lastSheet !== undefined) return undefined;
    if (!isSameName(token.sheet ?? home, sheet)) return undefined;
    const ends = inOrder(token);
    const changed = change(ends);
    if (changed === ends) return undefined;
    const corners = changed && (token.from === token.to ? [changed.from] : [changed.from, changed.to]);
    const prefix = QUALIFIER.exec(token.text)?.[0] ?? "";
    return prefix + (corners?.map((corner) => formatCorner(corner)).join(":") ?? LOST_REFERENCE);
  });
}

function inOrder({ from, to }: RangeEnds): RangeEnds {
  if (from === to) return { from, to };
  const sorted = (a?: Coordinate, b?: Coordinate) => (a && b && a.index > b.index ? [b, a] : [a, b]);
  const [[top, bottom], [left, right]] = [sorted(from.row, to.row), sorted(from.column, to.column)];
  return { from: { row: top, column: left }, to: { row: bottom, column: right } };
}

/** Changes the sheets that references name: one, or the first and last. None from `change` makes one #REF!. */
export function withSheets(formula: string, change: (sheets: string[]) => string[]): string {
  return withTokens(formula, ({ kind, text }) => {
    const prefix = kind === "literal" ? undefined : QUALIFIER.exec(text)?.[0];
    const { workbook, sheet, lastSheet }: Qualifier = prefix ? readQualifier(prefix.slice(0, -1)) : {};
    if (!prefix || workbook !== undefined || sheet === undefined) return undefined;
    const before = lastSheet === undefined ? [sheet] : [sheet, lastSheet];
    const after = change(before);
    if (after.join(":") === before.join(":")) return undefined;
    if (after.length === 0) return kind === "call" ? undefined : LOST_REFERENCE;
    const isPlain = after.every((name) => quoteSheetName(name) === name);
    const spelt = isPlain ? after.join(":") : quoteSheetName(after.join(":"));
    return text.replaceAll(prefix, () => `${spelt}!`);
  });
}

/** What becomes of a declared table. Null is for what is deleted. */
export interface TableChange {
  readonly table: string;
  readonly name?: string | null;
  /** By the old name in lower case. */
  readonly columns?: ReadonlyMap<string, string | null>;
}

export function withTable(formula: string, { table, name, columns }: TableChange): string {
  if (!formula.toLowerCase().includes(table.toLowerCase())) return formula;
  return withTokens(formula, (token) => {
    if ((token.kind !== "table" && token.kind !== "name") || token.workbook !== undefined) return undefined;
    if (!isSameName(token.kind === "name" ? token.name : token.table, table)) return undefined;
    const isLost = token.kind === "table" && token.columns.some((one) => columns?.get(one.toLowerCase()) === null);
    if (name === null || isLost) return LOST_REFERENCE;
    if (token.kind === "name") return name;
    const brackets = token.text.slice(token.text.indexOf(`${token.table}[`) + token.table.length);
    const renamed = brackets.replace(/\[((?:'.|[^[\]'])*)\]/gs, (whole, written: string) => {
      const column = columns?.get(written.replace(/'(.)/gs, "$1").toLowerCase());
      return column ? bracketColumn(column) : whole;
    });
    return (name ?? token.table) + renamed;
  });
}
