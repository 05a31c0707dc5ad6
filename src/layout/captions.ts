import { type Rect, union } from "../model/address.js";
import type { Block } from "./blocks.js";
import type { Area } from "./view/area.js";
import type { Line } from "./view/line.js";
import { readsAsNote } from "./view/remarks.js";

/** What cutting leaves: blocks, and between them runs of lines that are part of none. */
export type Piece = Block | Area;

/** Titles are repeated in every chunk of their table, so the lines above these are text of their own. */
const MOST_TITLES = 4;
/** A longer run of lines under a table is a text of its own. */
const MOST_NOTES = 60;
/** In empty rows. A chart often stands between a title and its table, but seldom between a table and its notes. */
const FARTHEST_TITLE = 40;
const FARTHEST_NOTE = 25;
const FARTHEST_COLUMN = 3;

/** Gives loose lines to the block above them as notes, or to the one below as titles. The rest is text. */
export function attachCaptions(pieces: readonly Piece[]): Block[] {
  const blocks: Block[] = [];
  let titles: Rect[] = [];
  pieces.forEach((piece, at) => {
    if ("kind" in piece) {
      blocks.push({ ...piece, titles });
      titles = [];
      return;
    }
    const [before, after] = [pieces[at - 1], pieces[at + 1]].map((other) =>
      other && "kind" in other ? other : undefined,
    );
    const above = before && before.rect.bottom < piece.rows[0] ? before.rect : undefined;
    const below = after && after.rect.top > piece.rows[piece.length - 1] ? after.rect : undefined;
    const titleStart = below ? firstTitle(piece, below, above) : piece.length;
    const noteEnd = above && titleStart <= MOST_NOTES ? endOfNotes(piece, above, titleStart) : 0;
    if (noteEnd > 0)
      blocks.push({ ...(blocks.pop() as Block), notes: piece.lines(0, noteEnd).map(({ rect }) => rect) });
    if (noteEnd < titleStart)
      blocks.push({ kind: "text", rect: piece.slice(noteEnd, titleStart).rect, titles: [], notes: [] });
    titles = piece.lines(titleStart).map(({ rect }) => rect);
  });
  return blocks;
}

function isNear(line: Line, rect: Rect): boolean {
  return (
    line.left <= rect.right + FARTHEST_COLUMN &&
    union(line.rect, line.firstExtent).right >= rect.left - 2 * FARTHEST_COLUMN
  );
}

/**
 * Titles are the paragraphs nearest to the table below, as far up as they are not the notes of the table above.
 *
 *   Mull    31   30
 *   * Estimated.        ← note
 *
 *   Freight             ← title
 *   (tonnes)
 *   Port    2023  2024
 */
function firstTitle(loose: Area, below: Rect, above: Rect | undefined): number {
  const { shownRows } = loose.view;
  const gapAt = (at: number): number => {
    if (at === loose.length) return shownRows.between(loose.bottomOf(at - 1), below.top);
    return at === 0
      ? above
        ? shownRows.between(above.bottom, loose.rows[0])
        : Number.POSITIVE_INFINITY
      : loose.gapAbove(at);
  };
  let earliest = loose.length;
  while (earliest > 0 && loose.length - earliest < MOST_TITLES + 1) {
    if (gapAt(earliest) > FARTHEST_TITLE || !isNear(loose.line(earliest - 1), below)) break;
    earliest--;
  }
  if (!above && earliest === 0) return 0;
  let best = loose.length;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (let at = loose.length; at >= earliest; at--) {
    const first = at < loose.length ? loose.line(at) : undefined;
    const looks = first ? Number(first.emphasis !== "") * 2 - Number(isFootnote(first)) * 3 + 0.5 : 0;
    const score = Math.min(gapAt(at), 3) + Number(gapAt(at) > 0) + looks;
    if (score > bestScore || (score === bestScore && first && !readsAsNote(first))) [best, bestScore] = [at, score];
  }
  return best;
}

function isFootnote(line: Line): boolean {
  return /^[^\p{L}\p{N}]|^\p{L}{1,12}\s?[:：]|[^.]\.$/u.test(line.firstText);
}

function endOfNotes(loose: Area, above: Rect, limit: number): number {
  let end = 0;
  let bottom = above.bottom;
  for (const line of loose.lines(0, limit)) {
    if (loose.view.shownRows.between(bottom, line.row) > FARTHEST_NOTE || !isNear(line, above)) break;
    bottom = line.row;
    end++;
  }
  return end;
}
