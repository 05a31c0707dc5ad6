import type { Rect } from "../../model/address.js";
import type { CellStyle } from "../../model/style.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** A filled cell as the eye sees it: a merge is one box, however many rows and columns it covers. */
export interface Box {
  /** The index of its line in the patch. */
  readonly line: number;
  readonly rect: Rect;
  readonly text: string;
  readonly type: ContentType;
  readonly style: CellStyle;
  readonly isFormula: boolean;
  /** The boxes next to it on its line, at any distance. */
  before?: Box;
  after?: Box;
  /** The boxes that start in its column and touch it. */
  above?: Box;
  below?: Box;
  /** How many empty columns lie between it and the box before it. */
  gap: number;
  /** How many boxes stand before it with no gap between. */
  place: number;
}

/** The boxes of each line. Text that an export has copied along a line is one box. */
export function boxesOf(patch: Patch): Box[][] {
  const { shownRows, shownColumns } = patch.grid;
  const lastInColumn = new Map<number, Box>();
  return patch.lines().map((line, at) => {
    const boxes = (line.isLone ? [line.start] : line.cells).map((cell) => boxOf(line, at, cell));
    for (const [index, box] of boxes.entries()) {
      const before = boxes[index - 1];
      if (before) {
        [box.before, before.after] = [before, box];
        box.gap = box.rect.left > before.rect.right ? shownColumns.between(before.rect.right, box.rect.left) : 0;
        box.place = box.gap === 0 ? before.place + 1 : 0;
      }
      const above = lastInColumn.get(box.rect.left);
      if (above && above.rect.bottom < line.row && shownRows.between(above.rect.bottom, line.row) === 0) {
        [box.above, above.below] = [above, box];
      }
      lastInColumn.set(box.rect.left, box);
    }
    return boxes;
  });
}

function boxOf({ grid, row, isLone, right }: Line, line: number, cell: number): Box {
  const extent = grid.extent(cell, row);
  return {
    line,
    rect: {
      top: row,
      left: grid.columns[cell],
      bottom: extent.bottom,
      right: Math.max(extent.right, isLone ? right : 0),
    },
    text: grid.text(cell),
    type: grid.type(cell),
    style: grid.sheet.style(cell),
    isFormula: grid.sheet.formula(cell) !== undefined,
    gap: 0,
    place: 0,
  };
}

export function isWords({ type }: Box): boolean {
  return type === ContentType.Label;
}

export function isAlone({ before, after }: Box): boolean {
  return !before && !after;
}

export function isEmphasised({ style }: Box): boolean {
  return style.bold || style.fill !== "";
}

export function looksLike({ style: one }: Box, { style: other }: Box): boolean {
  return one.bold === other.bold && one.fill === other.fill;
}

/** Bold beside plain type, or else filled beside no fill. */
export function standsOut({ style: one }: Box, { style: other }: Box): boolean {
  return one.bold === other.bold ? one.fill !== "" && other.fill === "" : one.bold;
}
