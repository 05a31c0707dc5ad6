import { union } from "../model/address.js";
import type { JudgedPatch } from "./cut-apart.js";
import { isLabel, type Line } from "./grid/line.js";
import type { Patch } from "./grid/patch.js";

/** Joining copies the lines, so longer texts stay apart. */
const MOST_JOINED_LINES = 20;
/** How far down a table its second section is looked for. */
const LONGEST_SECTION = 200;

/**
 * Loose lines above things side by side, with the loose lines that open the first side. Undefined if a rectangle around
 * both would hold other cells.
 *
 *   Loan                       ← one run of titles
 *   Inputs       │  Results    ←
 *   Rate    5%   │  Owed   945
 */
export function joinAcrossCut(whole: Patch, upper: Patch, lower: Patch): Patch | undefined {
  if (upper.length + lower.length > MOST_JOINED_LINES || upper.rect.bottom >= lower.rect.top) return undefined;
  return joined(whole, upper, lower);
}

/**
 * A label right above a table with no header is its first section, if a later one is set alike. As a title it would stand
 * over the other sections too.
 *
 *   Assets             ← a section
 *   Cash         5200
 *   Liabilities
 *   Loan         4000
 */
export function withFirstSections(whole: Patch, judged: readonly JudgedPatch[]): JudgedPatch[] {
  const all: JudgedPatch[] = [];
  for (const one of judged) {
    const above = all.at(-1);
    const label = above && !above.isTable ? above.patch.slice(above.patch.length - 1) : undefined;
    const patch = label && isFirstSection(label.line(0), one) ? joined(whole, label, one.patch) : undefined;
    if (above && patch) {
      all.pop();
      if (above.patch.length > 1) all.push({ ...above, patch: above.patch.slice(0, above.patch.length - 1) });
    }
    all.push(patch ? { ...one, patch } : one);
  }
  return all;
}

function isFirstSection(label: Line, { patch, isTable, headerCount }: JudgedPatch): boolean {
  const isSection = (line: Line): boolean => line.count === 1 && isLabel(line);
  if (!isTable || headerCount > 0 || label.row + 1 !== patch.rows[0]) return false;
  if (!isSection(label) || isSection(patch.line(0))) return false;
  const later = patch.lines(1, Math.min(patch.length - 1, LONGEST_SECTION));
  return later.some((line) => isSection(line) && line.left === label.left && line.emphasis === label.emphasis);
}

function joined(whole: Patch, upper: Patch, lower: Patch): Patch | undefined {
  const both = whole.within(union(upper.rect, lower.rect));
  return cellCountOf(both) === cellCountOf(upper) + cellCountOf(lower) ? both : undefined;
}

function cellCountOf(patch: Patch): number {
  return patch.lines().reduce((sum, { count }) => sum + count, 0);
}
