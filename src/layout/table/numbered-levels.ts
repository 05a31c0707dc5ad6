import { Kind } from "../../model/cell.js";
import { NO_PARENT, RowRole } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";

/** A table that has no such levels in its first lines is not searched further. */
const LINES_TRIED = 100;
/** A single pair may be chance: houses 14 and 14a, or sizes 1 and 1.1. */
const FEWEST_NESTED = 2;

/** "14", "14a.", "14a-ii.", "A.1.2", "3)": alone in its cell, or before the label's words. */
const NUMBER = /^((?:\d{1,3}[a-z]?|[A-Z])(?:[.-](?:\d{1,3}[a-z]?|[a-z]|[ivx]{2,4}))*)([.)]?)(?:$|(\s+)\D)/;
/** How the first row of a level is numbered. */
const FIRST_PART = /^(?:0*[01]|a|i)$/;

interface Numbered {
  readonly entry: number;
  readonly parts: readonly string[];
  hasChildren: boolean;
}

/**
 * A row whose number goes on from an earlier row's sits under that row.
 *
 *   1       Design
 *   1.1     Survey     ← under 1
 *   1.1.1   Walls      ← under 1.1
 *   1.2     Drawings   ← under 1
 */
export function nestByNumbers(body: Patch, roles: Uint8Array, parents: Int32Array): void {
  for (const [entry, parent] of nestedPairs(body)) {
    // A parent that is nearer, such as a section between the two, is the inner one.
    if (roles[entry] !== RowRole.Total && parents[entry] < parent) parents[entry] = parent;
  }
}

export function hasNumberedLevels(body: Patch): boolean {
  return [...nestedPairs(body.slice(0, Math.min(body.length, LINES_TRIED)))].length >= FEWEST_NESTED;
}

function* nestedPairs(body: Patch): Generator<[entry: number, parent: number]> {
  const open: Numbered[] = [];
  for (let entry = 0; entry < body.length; entry++) {
    const parts = numberOf(body.line(entry));
    if (!parts) continue;
    const depth = open.findLastIndex((outer) => goesOnFrom(outer, parts));
    // A number of another series, as "a" under "1.1", leaves the levels open.
    if (depth === NO_PARENT && /^\d/.test(parts[0]) !== /^\d/.test(open[0]?.parts[0] ?? parts[0])) continue;
    open.length = depth + 1;
    if (depth !== NO_PARENT) {
      open[depth].hasChildren = true;
      yield [entry, open[depth].entry];
    }
    open.push({ entry, parts, hasChildren: false });
  }
}

/** Amounts such as 1 and 1.5 are no levels, since a level starts with its first row. */
function goesOnFrom(outer: Numbered, parts: readonly string[]): boolean {
  if (outer.parts.length >= parts.length || outer.parts.some((part, at) => part !== parts[at])) return false;
  return outer.hasChildren || FIRST_PART.test(parts[outer.parts.length]);
}

/** The parts of the number that opens a line, if a label follows it. "2.0" is "2". */
function numberOf({ grid, start, count, firstText }: Line): string[] | undefined {
  const match = grid.sheet.cells.kinds[start] === Kind.Date ? null : NUMBER.exec(firstText);
  if (!match) return undefined;
  const [, number, stop, space] = match;
  const parts = number.replace(/^(\d+)\.0+$/, "$1").match(/\d+|[a-z]+/gi) ?? [];
  if (!space) return count > 1 && grid.type(start + 1) === ContentType.Label ? parts : undefined;
  // "12 Quay Road" and "5-9 years" open with a number too.
  return stop !== "" || number.includes(".") || /^\d+$/.test(number) ? parts : undefined;
}
