import { isLabel } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** How far down a second unit is looked for. */
const LONGEST_SECTION = 2000;

/**
 * One label under the header and over the values is their unit. If another follows further down, each heads a section,
 * so that no figure stands under the wrong one. Gives the count of header lines that are left.
 *
 *   Port    2023   2024
 *           tonnes        ← no header
 *   Oban    12     14
 *           per cent
 *   Oban    28     32
 */
export function withoutFirstUnit(table: Patch, headerCount: number): number {
  if (headerCount < 2 || headerCount >= table.length) return headerCount;
  const unit = table.line(headerCount - 1);
  if (!unit.isLone || !isLabel(unit) || unit.left === table.columns[0]) return headerCount;
  const later = table.lines(headerCount + 1, Math.min(table.length - 1, headerCount + LONGEST_SECTION));
  return headerCount - Number(later.some((line) => line.left === unit.left && line.isLone && isLabel(line)));
}
