import type { Rect } from "../../model/address.js";
import type { SheetInfo } from "../../model/sheet-info.js";

/**
 * What a batch did to the places of cells, in the order in which it did it. `sheet` is the name at that moment.
 * Changed values, formulas, names and tables need no record, as they are found by comparing the two workbooks.
 */
export type CellMove =
  /** `count` lines were inserted before the line `at` (from 1), or deleted from it on if `count` is negative. */
  | { readonly kind: "rows" | "columns"; readonly sheet: string; readonly at: number; readonly count: number }
  | { readonly kind: "renamed"; readonly sheet: string; readonly to: string }
  | { readonly kind: "copied"; readonly sheet: string; readonly to: string }
  | { readonly kind: "deleted"; readonly sheet: string };

type LineMove = Extract<CellMove, { at: number }>;

/** Where a sheet of the edited workbook comes from. */
export class SheetOrigin {
  /** @param index Among the sheets before the edit. */
  constructor(
    readonly index: number,
    readonly moves: readonly LineMove[] = [],
  ) {}

  /** Where some cells were. Undefined if they are new, or if lines were inserted or deleted among them. */
  before(rect: Rect): Rect | undefined {
    const undo = (at: Rect | undefined, move: LineMove): Rect | undefined =>
      at && moved(at, { ...move, count: -move.count });
    return this.moves.reduceRight(undo, rect);
  }

  /** Where they are now, likewise. */
  after(rect: Rect): Rect | undefined {
    return this.moves.reduce<Rect | undefined>((at, move) => at && moved(at, move), rect);
  }
}

function moved(rect: Rect, { kind, at, count }: LineMove): Rect | undefined {
  const [first, last] = kind === "rows" ? (["top", "bottom"] as const) : (["left", "right"] as const);
  if (rect[last] < at) return rect;
  if (rect[first] < at - Math.min(count, 0)) return undefined;
  return { ...rect, [first]: rect[first] + count, [last]: rect[last] + count };
}

/** By the index of a sheet after the edit. One that was added has none. */
export function originsOf(
  before: readonly SheetInfo[],
  after: readonly SheetInfo[],
  moves: readonly CellMove[],
): (SheetOrigin | undefined)[] {
  const origins = new Map(before.map(({ name, index }) => [name.toLowerCase(), new SheetOrigin(index)]));
  for (const move of moves) {
    const name = move.sheet.toLowerCase();
    const origin = origins.get(name);
    if (!origin) continue;
    if (move.kind === "renamed" || move.kind === "deleted") origins.delete(name);
    if ("to" in move) origins.set(move.to.toLowerCase(), origin);
    if ("at" in move) origins.set(name, new SheetOrigin(origin.index, [...origin.moves, move]));
  }
  return after.map(({ name }) => origins.get(name.toLowerCase()));
}
