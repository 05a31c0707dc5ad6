import type { Block } from "../blocks.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { isAside } from "../grid/remarks.js";
import { type Finding, isLoose, MOST_TITLES } from "./finding.js";

/** How many findings on the blocks under a line are looked for. It keeps the cost linear. */
const MOST_NEIGHBOURS = 12;
/** In empty rows. */
const WIDEST_GAP = 2;

/**
 * Where blocks stand side by side, the next in reading order need not be the one that a line is about. Each block gets
 * the part of the line that stands over it, and the lines above stay loose before the first.
 *
 *   Weekly report
 *   Landings        Freight         ← a title each
 *   Port   Cod      Van   Trips
 */
export function withOwnCaptions(given: readonly Finding[]): Finding[] {
  const findings = [...given];
  const before = new Map<number, Patch[]>();
  const moved = new Set<number>();
  for (const [at, loose] of given.entries()) {
    if (!isLoose(loose)) continue;
    const under = blocksUnder(loose, given, at);
    if (under.length === 0) continue;
    const blocks = under.map(({ block }) => block);
    let from = loose.length;
    while (from > Math.max(0, loose.length - MOST_TITLES) && namesLater(loose.line(from - 1), blocks)) from--;
    if (from < loose.length) {
      const parts = loose.slice(from).cutLeftOf(blocks.slice(0, -1).map(({ rect }) => rect.right + 1));
      for (const [lane, { index }] of under.entries()) {
        const block = findings[index];
        const own = parts[lane].lines().map(({ rect }) => rect);
        if (!isLoose(block)) findings[index] = { ...block, titles: [...own, ...block.titles] };
      }
    }
    moved.add(at);
    if (from > 0) before.set(under[0].index, [...(before.get(under[0].index) ?? []), loose.slice(0, from)]);
  }
  return findings.flatMap((finding, at) => (moved.has(at) ? [] : [...(before.get(at) ?? []), finding]));
}

/** The blocks that start just under a patch, from left to right. None unless one of them is under its columns. */
function blocksUnder(loose: Patch, findings: readonly Finding[], at: number): { block: Block; index: number }[] {
  const bottom = loose.bottomOf(loose.length - 1);
  const under: { block: Block; index: number }[] = [];
  for (let index = at + 1; index < Math.min(findings.length, at + MOST_NEIGHBOURS); index++) {
    const block = findings[index];
    if (isLoose(block)) continue;
    const { top, left } = block.rect;
    const isNear = top > bottom && top <= bottom + WIDEST_GAP + 1;
    if (isNear && left > (under.at(-1)?.block.rect.right ?? 0)) under.push({ block, index });
  }
  const { left, right } = loose.rect;
  return under.some(({ block }) => block.rect.left <= right && block.rect.right >= left) ? under : [];
}

/** Whether a line has a name over a block after the first. A line of one cell may be a title centred over them all. */
function namesLater(line: Line, blocks: readonly Block[]): boolean {
  const { grid, count, cells } = line;
  const isName = (cell: number): boolean => grid.type(cell) !== ContentType.Figure && !isAside(grid.text(cell));
  return blocks.slice(1).some(({ rect }) => {
    if (count === 1) return line.left === rect.left && line.firstExtent.right <= rect.right;
    return cells.some((cell) => grid.columns[cell] >= rect.left && grid.columns[cell] <= rect.right && isName(cell));
  });
}
