import type { Area } from "../../formula/scope.js";
import { contains, intersection, type Position, type Rect, union } from "../../model/address.js";
import type { Cells } from "../context.js";
import { Declined } from "./interruptions.js";
import { Matrix } from "./matrix.js";
import { ErrorValue, NO_OVERLAP, WRONG_TYPE } from "./scalars.js";
import { Reference, type Value } from "./values.js";

/** What a lookup works on. A reference stays one, so that only the cells that it comes to are read. */
export type RangeOrMatrix = Reference | Matrix;

export function onlyArea({ areas }: Reference): Area {
  if (areas.length > 1) throw new Declined("several ranges stand where one belongs");
  return areas[0];
}

/** The area of an argument that has to be a reference. */
export function areaOf(value: Value): Area {
  if (value instanceof Reference) return onlyArea(value);
  throw value instanceof ErrorValue ? value : WRONG_TYPE;
}

export function toRangeOrMatrix(value: Value): RangeOrMatrix {
  if (value instanceof ErrorValue) throw value;
  return value instanceof Reference || value instanceof Matrix ? value : new Matrix([value], 1);
}

export function toMatrix(value: Value, cells: Cells): Matrix {
  const source = toRangeOrMatrix(value);
  return source instanceof Matrix ? source : cells.valuesIn(onlyArea(source));
}

export function sizeOf(source: RangeOrMatrix): { height: number; width: number } {
  if (source instanceof Matrix) return source;
  const { top, left, bottom, right } = onlyArea(source).rect;
  return { height: bottom - top + 1, width: right - left + 1 };
}

/** One row, one column or one cell of a block, counted from 0. Undefined stands for all. */
export function partOf(source: RangeOrMatrix, row: number | undefined, column: number | undefined): RangeOrMatrix {
  if (source instanceof Matrix) {
    const [height, storedRows] = row === undefined ? [source.height, source.storedRows] : [1, 1];
    const width = column === undefined ? source.width : 1;
    return Matrix.of(height, width, (down, across) => source.at(row ?? down, column ?? across), storedRows);
  }
  const { sheet, rect } = onlyArea(source);
  const [top, bottom] = row === undefined ? [rect.top, rect.bottom] : [rect.top + row, rect.top + row];
  const [left, right] = column === undefined ? [rect.left, rect.right] : [rect.left + column, rect.left + column];
  return new Reference([{ sheet, rect: { top, left, bottom, right } }]);
}

/** The cell of a range that lies in a formula's own row or column. */
export function cellInLine(rect: Rect, place: Position): Position | undefined {
  const row = rect.top === rect.bottom ? rect.top : place.row;
  const column = rect.left === rect.right ? rect.left : place.column;
  return contains(rect, row, column) ? { row, column } : undefined;
}

/** The operators on references: ":" spans, " " intersects and "," joins. */
export function combineReferences(operator: string, left: Value, right: Value): Value {
  if (!(left instanceof Reference && right instanceof Reference)) {
    return [left, right].find((value) => value instanceof ErrorValue) ?? WRONG_TYPE;
  }
  if (operator === ",") return new Reference([...left.areas, ...right.areas]);
  const [first, second] = [onlyArea(left), onlyArea(right)];
  if (first.sheet !== second.sheet) throw new Declined("the ends of a range are on different sheets");
  const rect = operator === ":" ? union(first.rect, second.rect) : intersection(first.rect, second.rect);
  return rect ? new Reference([{ sheet: first.sheet, rect }]) : NO_OVERLAP;
}
