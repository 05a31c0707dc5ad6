import { cellRect } from "../model/address.js";
import type { FormBlock, FormField } from "./blocks.js";
import type { Area } from "./view/area.js";
import { CellType } from "./view/cell-types.js";
import type { Line } from "./view/line.js";
import { endsWithColon } from "./view/remarks.js";

/** A longer list of pairs is data, and reads better as a table. */
const LONGEST_FORM = 60;
const LONGEST_PREAMBLE = 8;

/**
 * A form is labels with one value each, and no header. Since two plain columns are a table, it must show that it is one:
 * by colons, by bold labels beside plain values, or by values of different kinds.
 *
 *   Model:       KX-40        Serial:   1177
 *   Inspected:   2024-05-06
 */
export function isForm(area: Area, hasHeader: boolean, isFollowed: boolean): boolean {
  if (area.length > LONGEST_FORM || area.view.declaredAt(area.rows[0], area.line(0).left)) return false;
  const lines = area.lines().filter((line) => !line.isLone);
  const most = (test: (line: Line) => boolean): boolean => lines.filter(test).length > 0.6 * lines.length;
  if (lines.length === 0 || !most(isPairs)) return false;
  const [first] = lines;
  if (most(hasColons) && (hasColons(first) || !hasHeader)) return true;
  if (most(hasBoldLabels) && hasBoldLabels(first) && isPairs(first)) return true;
  if (!lines.every(({ count }) => count <= 3) || !most(({ count }) => count === 2)) return false;
  if (!hasHeader) return lines.length <= 3 || new Set(lines.map(kindOfValue)).size > 1;
  const isPlain = first.emphasis === "" && first.count === 2;
  const kinds = new Set(lines.slice(1).map(kindOfValue));
  const isSpaced = lines.length > 2 && lines.every((line, at) => at === 0 || line.row > lines[at - 1].row + 1);
  if (isPlain && isSpaced && kinds.size > 1) return true;
  const isFigures = lines.length > 2 && kinds.size === 1 && lines[1].hasFigures;
  return (
    isPlain &&
    isFollowed &&
    lines.length <= LONGEST_PREAMBLE &&
    !isFigures &&
    (kinds.size > 1 || lines.length < 3 || lines[1].view.type(lines[1].end - 1) !== CellType.Label)
  );
}

function isPairs(line: Line): boolean {
  return line.view.type(line.start) === CellType.Label && (line.count <= 3 || labelsOf(line).length * 3 >= line.count);
}

function hasColons(line: Line): boolean {
  return (
    line.cells.slice(0, -1).some((cell) => endsWithColon(line.view.text(cell))) &&
    (line.count === 2 || !line.cells.slice(-2).every((cell) => line.view.type(cell) === CellType.Figure))
  );
}

function hasBoldLabels({ view, cells, count }: Line): boolean {
  return count % 2 === 0 && cells.every((cell, at) => view.sheet.style(cell).bold === (at % 2 === 0));
}

function kindOfValue({ view, start }: Line): string {
  const type = view.type(start + 1);
  return type === CellType.Label ? "" : `${type === CellType.Period} ${view.sheet.style(start + 1).formatCode}`;
}

/** The cells of a line that name the cells after them. */
function labelsOf(line: Line): number[] {
  const { view, cells } = line;
  const withColon = cells.filter((cell) => endsWithColon(view.text(cell)));
  if (withColon.length > 0) return withColon;
  if (hasBoldLabels(line)) return cells.filter((_, at) => at % 2 === 0);
  return line.isLone || view.type(line.start) !== CellType.Label ? [] : [line.start];
}

export function readForm(area: Area): FormBlock {
  const { columns } = area.view;
  const fields = area.lines().flatMap((line) =>
    labelsOf(line).flatMap((label, at, labels): FormField[] => {
      const last = (labels[at + 1] ?? line.end) - 1;
      const value = { ...line.rect, left: columns[label + 1], right: columns[last] };
      return last > label ? [{ label: cellRect(line.row, columns[label]), value }] : [];
    }),
  );
  return { kind: "form", rect: area.rect, titles: [], notes: [], fields };
}
