import type { Pausable } from "../model/pausable.js";
import { firstAtLeast } from "../model/search.js";
import type { Cut } from "./evidence/cut-evidence.js";
import type { Patch } from "./grid/patch.js";
import type { Judge, Stretch } from "./score/judge.js";

/** Each round of cuts costs a pass over the cells. People do not nest their layouts deeper. */
const MOST_ROUNDS = 5;
/** Tables with more loose lines than this between them are cut each on its own. */
const MOST_LINES_BETWEEN = 3;

/** One table, or the loose lines between two. */
export interface JudgedPatch extends Pick<Stretch, "isTable" | "headerCount" | "margin"> {
  readonly patch: Patch;
}

interface Judged extends Stretch {
  readonly patch: Patch;
  readonly cuts: readonly Cut[];
}

/** Stretches from `first` to `last` that are cut at the same columns. */
interface SideBySide {
  readonly first: number;
  readonly last: number;
  readonly cuts: readonly Cut[];
}

/**
 * Reads the rows of a patch across its whole width. Where a table then turns out to be things side by side, its rows
 * are cut apart between columns, and each side is read anew.
 *
 *   Depot stock                        ← loose
 *   Fruit   Crates  │  Driver   Van
 *   Plum    4       │  Okoro    V2
 *   Pear    9       │
 */
export function* cutApart(patch: Patch, judge: Judge, rounds = MOST_ROUNDS): Pausable<JudgedPatch[]> {
  const stretches: Judged[] = [];
  for (const stretch of yield* judge.stretchesOf(patch)) {
    const own = patch.slice(stretch.from, stretch.to);
    const cuts = stretch.isTable && rounds > 0 ? yield* judge.cutsOf(own, stretch.headerCount) : [];
    const margin = cuts.reduce((least, { score }) => Math.min(least, Math.abs(score)), stretch.margin);
    stretches.push({ patch: own, cuts, ...stretch, margin });
    yield;
  }
  const groups = groupsOf(stretches);
  const readings: JudgedPatch[] = [];
  for (let at = 0; at < stretches.length; at++) {
    const group = groups[at];
    if (!group) {
      readings.push(stretches[at]);
      continue;
    }
    const columns = group.cuts.map(({ column }) => column);
    const from = stretches[at].from - takeTitles(readings, stretches[at - 1], columns);
    const margin = Math.min(...group.cuts.map(({ score }) => score));
    const sides = patch.slice(from, stretches[group.last].to).cutLeftOf(columns);
    for (const one of yield* readSides(sides, judge, rounds - 1)) {
      readings.push({ ...one, margin: Math.min(one.margin, margin) });
    }
    at = group.last;
  }
  return readings;
}

/** From left to right, but remarks in the left margin follow the table that they stand beside. */
function* readSides(sides: readonly Patch[], judge: Judge, rounds: number): Pausable<JudgedPatch[]> {
  const readings: JudgedPatch[][] = [];
  for (const side of sides) if (side.length > 0) readings.push(yield* cutApart(side, judge, rounds));
  const [[first, ...others], second] = readings;
  const isMargin = second && others.length === 0 && !first.isTable && first.patch.rows[0] > second[0].patch.rows[0];
  return (isMargin ? [second, [first], ...readings.slice(2)] : readings).flat();
}

/** By stretch. The surest cut goes first, and runs on through the neighbours that let it, as their rows may be staggered. */
function groupsOf(stretches: readonly Judged[]): (SideBySide | undefined)[] {
  const groups = new Array<SideBySide | undefined>(stretches.length);
  const wanted = stretches.flatMap(({ cuts }, at) => cuts.filter(({ score }) => score > 0).map((cut) => ({ at, cut })));
  for (const { at, cut } of wanted.sort((a, b) => b.cut.score - a.cut.score || 0)) {
    if (groups[at]) continue;
    const farthest = (step: number): number => {
      let end = at;
      for (let next = at + step; stretches[next] && !groups[next] && lets(stretches[next], cut.column); next += step) {
        if (stretches[next].isTable) end = next;
      }
      return end;
    };
    const [first, last] = [farthest(-1), farthest(1)];
    const members = stretches.slice(first, last + 1);
    const cuts = stretches[at].cuts.filter(
      ({ column, score }) => score > 0 && members.every((one) => lets(one, column)),
    );
    groups.fill({ first, last, cuts }, first, last + 1);
  }
  return groups;
}

function lets({ patch, isTable, cuts }: Judged, column: number): boolean {
  if (!isTable) return patch.length <= MOST_LINES_BETWEEN;
  const next = firstAtLeast(patch.columns, column);
  if (next === 0 || next === patch.columns.length) return true;
  return cuts.some((cut) => cut.column === patch.columns[next] && cut.score > 0);
}

/**
 * The loose lines right above the sides go with them as far up as one has a title for a later side. So do the lines above
 * that which lie over the first side, as they may be its titles too. Gives their count.
 *
 *   Gas volumes                ← taken
 *   North           South      ← taken
 *   Day   Volume    Day   Volume
 */
function takeTitles(readings: JudgedPatch[], above: Judged | undefined, columns: readonly number[]): number {
  if (!above || above.isTable || readings.at(-1) !== above) return 0;
  const { patch } = above;
  const lines = patch.lines(patch.length - MOST_LINES_BETWEEN);
  const highest = lines.findIndex(({ grid, cells, left }, at) => {
    const sides = cells.map((cell) => firstAtLeast(columns, grid.columns[cell] + 1));
    const isOverLaterSide =
      cells.some((cell) => columns.includes(grid.columns[cell])) || (at === lines.length - 1 && left > columns[0]);
    return new Set(sides).size === sides.length && isOverLaterSide;
  });
  if (highest < 0) return 0;
  let kept = patch.length - lines.length + highest;
  while (kept > 0 && patch.line(kept - 1).isLone && patch.line(kept - 1).right < columns[0]) kept--;
  readings.pop();
  if (kept > 0) readings.push({ ...above, patch: patch.slice(0, kept) });
  return patch.length - kept;
}
