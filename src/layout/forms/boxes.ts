import type { Rect } from "../../model/address.js";
import type { CellStyle } from "../../model/style.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** A few small letters or signs, or one ideograph: "kg", "m²", "元". */
const UNIT = /^(?:[\p{Ll}\p{S}%][^\s:：]{0,4}|\p{Lo})$/u;

/** A filled cell as the eye sees it: a merge is one box, however many rows and columns it covers. */
export interface CellBox {
  /** The index of its line in the patch. */
  readonly line: number;
  readonly rect: Rect;
  readonly text: string;
  readonly type: ContentType;
  readonly style: CellStyle;
  readonly isFormula: boolean;
  /** The boxes next to it on its line, at any distance. */
  before?: CellBox;
  after?: CellBox;
  /** The boxes that start in its column and touch it. */
  above?: CellBox;
  below?: CellBox;
  /** How many empty columns lie between it and the box before it. */
  gap: number;
  /** How many boxes stand before it since the last gap, figure, unit or rise in emphasis. */
  place: number;
  /** How many boxes on, with no gap between, a figure or a date stands. 0 if none does. */
  toFigure: number;
}

/** The boxes of each line. Text that an export has copied along a line is one box. */
export function boxesOf(patch: Patch): CellBox[][] {
  const { shownRows, shownColumns } = patch.grid;
  const lastInColumn = new Map<number, CellBox>();
  return patch.lines().map((line, at) => {
    const boxes = (line.isLone ? [line.start] : line.cells).map((cell) => boxOf(line, at, cell));
    for (const [index, box] of boxes.entries()) {
      const before = boxes[index - 1];
      if (before) {
        [box.before, before.after] = [before, box];
        box.gap = box.rect.left > before.rect.right ? shownColumns.between(before.rect.right, box.rect.left) : 0;
        box.place = startsRun(box, before) ? 0 : before.place + 1;
      }
      const above = lastInColumn.get(box.rect.left);
      if (above && above.rect.bottom < line.row && shownRows.between(above.rect.bottom, line.row) === 0) {
        [box.above, above.below] = [above, box];
      }
      lastInColumn.set(box.rect.left, box);
    }
    for (const box of [...boxes].reverse()) {
      if (box.after?.gap !== 0) continue;
      box.toFigure = isTyped(box.after) ? 1 : box.after.toFigure && box.after.toFigure + 1;
    }
    return boxes;
  });
}

function startsRun(box: CellBox, before: CellBox): boolean {
  return box.gap > 0 || !isWords(before) || isUnit(before) || standsOut(box, before);
}

function boxOf({ grid, row, isLone, right }: Line, line: number, cell: number): CellBox {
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
    toFigure: 0,
  };
}

export function isWords({ type }: CellBox): boolean {
  return type === ContentType.Label;
}

/** A figure or a date. */
export function isTyped(box: CellBox | undefined): boolean {
  return box !== undefined && !isWords(box) && box.type !== ContentType.Mark;
}

export function isUnit({ gap, before, after, text }: CellBox): boolean {
  return gap === 0 && isTyped(before) && !isTyped(after) && UNIT.test(text);
}

export function isAlone({ before, after }: CellBox): boolean {
  return !before && !after;
}

export function isEmphasised({ style }: CellBox): boolean {
  return style.bold || style.fill !== "";
}

export function looksLike({ style: one }: CellBox, { style: other }: CellBox): boolean {
  return one.bold === other.bold && one.fill === other.fill;
}

/** Bold beside plain type, or else filled beside no fill. */
export function standsOut({ style: one }: CellBox, { style: other }: CellBox): boolean {
  return one.bold === other.bold ? one.fill !== "" && other.fill === "" : one.bold;
}
