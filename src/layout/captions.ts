import type { Rect } from "../model/address.js";
import { endsStep, type Pausable } from "../model/pausable.js";
import type { Block } from "./blocks.js";
import { type Finding, isLoose, MOST_TITLES } from "./captions/finding.js";
import { findOutline } from "./captions/outline.js";
import { withOwnCaptions } from "./captions/own-captions.js";
import { splitAtHeadings, withHeadings } from "./captions/sections.js";
import type { Line } from "./grid/line.js";
import type { Patch } from "./grid/patch.js";
import { readsAsFootnote, readsAsNote, SENTENCE_LENGTH } from "./grid/remarks.js";

export { type Finding, isLoose };

/** Short lines cost little to repeat, so a letterhead may have more. */
const LONGEST_LETTERHEAD = 8;
/** A longer run of lines under a table is a text of its own. */
const MOST_NOTES = 60;
/** In empty rows. A chart often stands between a title and its table, and less often before the notes. */
const FARTHEST_TITLE = 40;
const FARTHEST_NOTE = 25;
const CHART_HEIGHT = 8;
const FARTHEST_COLUMN = 6;
/** How many blocks back a margin's table is looked for. It keeps the cost linear. */
const MOST_NEIGHBOURS = 8;
/** A wider gap parts two lines no more clearly. */
const WIDE_GAP = 3;

/** Makes blocks of all findings: loose lines become titles, notes, or text under its headings. */
export function* attachCaptions(findings: readonly Finding[]): Pausable<Block[]> {
  const ordered = withOwnCaptions(findings.filter((finding) => !isLoose(finding) || finding.length > 0));
  yield;
  const outline = findOutline(ordered);
  return withHeadings(yield* attachLoose(splitAtHeadings(ordered, outline)), outline);
}

/** Gives loose lines to the block above them as notes, or to the one below as titles. The rest is text. */
function* attachLoose(findings: readonly Finding[]): Pausable<Block[]> {
  const blocks: Block[] = [];
  let titles: Rect[] = [];
  let notes: Rect[] = [];
  for (const [at, finding] of findings.entries()) {
    if (endsStep(at)) yield;
    if (!isLoose(finding)) {
      blocks.push({ ...finding, titles: [...titles, ...finding.titles], notes });
      [titles, notes] = [[], []];
      continue;
    }
    const beside = findTableBeside(finding, blocks);
    if (beside >= 0) {
      blocks[beside] = {
        ...blocks[beside],
        notes: [...finding.lines().map(({ rect }) => rect), ...blocks[beside].notes],
      };
      continue;
    }
    const [previous, next] = [findings[at - 1], findings[at + 1]];
    const before = isLoose(previous) ? undefined : previous?.rect;
    const after = isLoose(next) || next?.opensSection ? undefined : next?.rect;
    const above = before && before.bottom < finding.rows[0] ? before : undefined;
    const below = after && after.top > finding.rows[finding.length - 1] ? after : undefined;
    const rectsOf = (from: number, to: number): Rect[] => finding.lines(from, to).map(({ rect }) => rect);
    const chart = below && !above ? findChartGap(finding, below) : undefined;
    if (chart !== undefined) {
      [titles, notes] = [rectsOf(0, chart), rectsOf(chart, finding.length)];
      continue;
    }
    const titleStart = below ? firstTitle(finding, above, below) : finding.length;
    const noteEnd = above && titleStart <= MOST_NOTES ? endOfNotes(finding, above, titleStart) : 0;
    if (noteEnd > 0) {
      const [last] = blocks.splice(-1);
      blocks.push({ ...last, notes: [...last.notes, ...rectsOf(0, noteEnd)] });
    }
    if (noteEnd < titleStart)
      blocks.push({ kind: "text", rect: finding.slice(noteEnd, titleStart).rect, titles: [], notes: [] });
    titles = rectsOf(titleStart, finding.length);
  }
  return blocks;
}

/**
 * Remarks in a table's right margin are its notes, and stay with their rows. Gives the table's index, or -1.
 *
 *   Port   Cod
 *   Oban   12      check with Amari   ← note
 */
function findTableBeside(loose: Patch, blocks: readonly Block[]): number {
  const { top, bottom, left } = loose.rect;
  for (let at = blocks.length - 1; at >= Math.max(0, blocks.length - MOST_NEIGHBOURS); at--) {
    const block = blocks[at];
    if (block.kind !== "table" || !(top >= block.body.rows[0] && bottom <= block.rect.bottom)) continue;
    if (left > block.rect.right && left <= block.rect.right + FARTHEST_COLUMN) return at;
  }
  return -1;
}

/**
 * Where a chart stands above its data, the chart's title and notes are the table's too.
 *
 *   Landings by port    ← title
 *       (a chart)
 *   Source: Harbours    ← note
 *   Port    2023  2024
 */
function findChartGap(loose: Patch, below: Rect): number | undefined {
  if (loose.length > 2 * MOST_TITLES || !isNear(loose.line(0), below)) return undefined;
  const lines = loose.lines();
  const gap = lines.findIndex((_, at) => loose.gapAbove(at) >= CHART_HEIGHT);
  const isNotes = gap > 0 && readsAsFootnote(lines[gap]) && lines.slice(gap).every(({ emphasis }) => emphasis === "");
  return isNotes && gap <= MOST_TITLES ? gap : undefined;
}

/**
 * Titles start at the widest gap near the table below. Bold type speaks for a title, and a footnote's mark or a
 * figure against.
 *
 *   Mull    31   30
 *   * Estimated.        ← note
 *
 *   Freight             ← title
 *   (tonnes)
 *   Port    2023  2024
 */
function firstTitle(loose: Patch, above: Rect | undefined, below: Rect): number {
  const { shownRows } = loose.grid;
  const gapAt = (at: number): number => {
    if (at === loose.length) return shownRows.between(loose.bottomOf(at - 1), below.top);
    if (at > 0) return loose.gapAbove(at);
    return above ? shownRows.between(above.bottom, loose.rows[0]) : WIDE_GAP;
  };
  const most = !above && isLetterhead(loose) ? LONGEST_LETTERHEAD : MOST_TITLES;
  let earliest = loose.length;
  while (earliest > 0 && loose.length - earliest < most) {
    if (gapAt(earliest) > FARTHEST_TITLE || !isNear(loose.line(earliest - 1), below)) break;
    earliest--;
  }
  if (!above && earliest === 0) return 0;
  const scoreAt = (at: number): number => {
    const gap = gapAt(at) === 0 ? 0 : 1 + Math.min(gapAt(at), WIDE_GAP);
    return at === loose.length ? gap : gap + titleScore(loose.line(at));
  };
  let best = loose.length;
  for (let at = best - 1; at >= earliest; at--) if (scoreAt(at) >= scoreAt(best)) best = at;
  return best;
}

/** In the unit of gaps, where one empty row counts 2. */
function titleScore(line: Line): number {
  const isNote = readsAsFootnote(line) || line.hasFigures;
  return (readsAsNote(line) ? 0.4 : 0.5) + (line.emphasis === "" ? 0 : 2) - (isNote ? 3 : 0);
}

function isLetterhead(loose: Patch): boolean {
  if (loose.length > LONGEST_LETTERHEAD) return false;
  return loose.lines().every((line, at) => line.firstText.length < SENTENCE_LENGTH && loose.gapAbove(at) < 2);
}

function isNear({ left, right, firstExtent }: Line, rect: Rect): boolean {
  return left <= rect.right + FARTHEST_COLUMN && Math.max(right, firstExtent.right) >= rect.left - FARTHEST_COLUMN;
}

function endOfNotes(loose: Patch, above: Rect, limit: number): number {
  const lines = loose.lines(0, limit);
  const end = lines.findIndex((line, at) => {
    const gap = loose.grid.shownRows.between(lines[at - 1]?.row ?? above.bottom, line.row);
    return gap > FARTHEST_NOTE || !isNear(line, above);
  });
  return end < 0 ? limit : end;
}
