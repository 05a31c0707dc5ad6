import { type Coordinate, formatCorner } from "../../formula/references.js";

const INDEX = String.raw`(?:\[-?\d{1,7}\]|\d{1,7})?`;
const CORNER = `(?:R${INDEX}C${INDEX}|R${INDEX}|C${INDEX})`;
const NAME_CHARACTER = String.raw`[\w.\\\u0080-\uFFFF]`;
/** Strings, quoted sheet names, brackets and names are matched whole, so that nothing inside them is a reference. */
const TOKEN = new RegExp(
  String.raw`(${CORNER})(?::(${CORNER}))?(?!${NAME_CHARACTER}|[(\[!])|"[^"]*"?|'[^']*'?|\[[^\]]*\]?|${NAME_CHARACTER}+`,
  "g",
);
const PARTS = new RegExp(`^(?:R(${INDEX}))?(?:C(${INDEX}))?$`);

/** In B3, `=SUM(R1C:R[-1]C)` → `SUM(B$1:B2)` */
export function toA1(formula: string, row = 1, column = 1): string {
  return formula.replace(/^=/, "").replace(TOKEN, (token, first?: string, last?: string) => {
    if (!first) return token;
    const isWholeLine = !(first.includes("R") && first.includes("C"));
    const corners = last || isWholeLine ? [first, last ?? first] : [first];
    return corners.map((corner) => cornerInA1(corner, row, column)).join(":");
  });
}

function cornerInA1(corner: string, row: number, column: number): string {
  const [, rows, columns]: (string | undefined)[] = PARTS.exec(corner) ?? [];
  return formatCorner({
    ...(rows !== undefined && { row: coordinate(rows, row) }),
    ...(columns !== undefined && { column: coordinate(columns, column) }),
  });
}

function coordinate(written: string, origin: number): Coordinate {
  const isFixed = /^\d/.test(written);
  return { index: isFixed ? Number(written) : origin + Number(written.slice(1, -1)), isFixed };
}
