import type { Position, Rect } from "../model/address.js";
import type { Operand } from "./operands.js";
import { type Place, rectOf, type Scope } from "./scope.js";
import type { Syntax } from "./syntax.js";
import { isOperand } from "./tokens.js";

/** Cells that a formula reads. */
export interface Precedent {
  readonly sheet: number;
  /** Which they are for the copy of the formula in a given cell. They move down and right with it, or stay. */
  readonly rectAt: (cell: Position) => Rect;
  /** The defined name or structured reference that leads to them. */
  readonly through?: string | undefined;
}

/** All that the text of a formula, and of the names in it, tells of what it depends on. */
export interface Precedents {
  readonly cells: Precedent[];
  /** References to other workbooks, as written. */
  readonly external: Set<string>;
  readonly functions: Set<string>;
}

/** These work out which cells to read as they run. */
export const INDIRECT_FUNCTIONS: readonly string[] = ["INDIRECT", "OFFSET"];
/** These give another result at another time or on another machine. */
export const CHANGING_FUNCTIONS: readonly string[] = [
  "NOW",
  "TODAY",
  "RAND",
  "RANDBETWEEN",
  "RANDARRAY",
  "CELL",
  "INFO",
];

/** Names that stand for one another go no deeper than this in a workbook that people made. */
const DEEPEST_NAME = 64;

export function precedentsOf(syntax: Syntax, place: Place, scope: Scope): Precedents {
  const found: Precedents = { cells: [], external: new Set(), functions: new Set() };
  const seen = new Set<Syntax>();
  const visit = (current: Syntax, depth: number, name?: string): void => {
    if (seen.has(current) || depth > DEEPEST_NAME) return;
    seen.add(current);
    for (const token of current.tokens) {
      if (token.kind === "call") found.functions.add(token.name);
      const operand = token.kind === "call" ? { ...token, kind: "name" as const } : token;
      if (!isOperand(operand)) continue;
      const definition = operand.kind === "name" ? scope.definitionOf(operand, place.sheet) : undefined;
      // RATE(…) is the function, even in a workbook with a name Rate.
      if (token.kind === "call" && definition && !isLambda(definition)) continue;
      if (operand.workbook !== undefined) found.external.add(token.text);
      else if (definition) visit(definition, depth + 1, name ?? token.text);
      else if (token.kind !== "call") {
        const through = name ?? (token.kind === "range" ? undefined : token.text);
        for (const cells of cellsOf(operand, current.origin, place, scope)) found.cells.push({ ...cells, through });
      }
    }
  };
  visit(syntax, 0);
  return found;
}

function isLambda({ tokens }: Syntax): boolean {
  return tokens.some((token) => token.kind === "call" && token.name === "LAMBDA");
}

function cellsOf(operand: Operand, origin: Position, place: Place, scope: Scope): Precedent[] {
  if (operand.kind === "range") {
    const rectAt = (cell: Position): Rect => rectOf(operand, origin, cell);
    return scope.sheetsOf(operand, place.sheet).map((sheet) => ({ sheet, rectAt }));
  }
  const area = scope.tableArea(operand, place);
  if (!area) return [];
  const isThisRow = operand.kind === "table" && operand.parts.includes("this row");
  return [
    { sheet: area.sheet, rectAt: ({ row }) => (isThisRow ? { ...area.rect, top: row, bottom: row } : area.rect) },
  ];
}
