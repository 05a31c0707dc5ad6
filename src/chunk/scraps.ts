import { gapBetween } from "../model/address.js";
import { writeLines } from "../render/document.js";
import type { Passage, ProsePassage, TablePassage } from "../render/passages.js";
import type { TextLine } from "../render/phrase.js";
import type { ChunkRules } from "./draft.js";

/** Text of no more tokens than this says too little to be a chunk, unless it is much of a small budget. */
const MOST_SCRAP_TOKENS = 64;
const SCRAP_SHARE = 1 / 4;
/** Text above a table is about that table if it is as near as a title would be. */
const WIDEST_INTRO_GAP = 6;
/** So many lines there open the table however long they are. */
const MOST_INTRO_LINES = 3;

/** A table with the lines that open its first chunk. */
export interface IntroducedTable {
  readonly table: TablePassage;
  readonly intro: readonly TextLine[];
}

export function isScrap({ budget, markup }: ChunkRules, lines: readonly TextLine[]): boolean {
  let room = Math.min(MOST_SCRAP_TOKENS, budget.max * SCRAP_SHARE);
  return lines.every((line) => {
    room -= budget.estimate(`${writeLines([line], markup)}\n`);
    return room >= 0;
  });
}

/** A form's fields say something however few they are. */
export function areScraps(rules: ChunkRules, passages: readonly ProsePassage[]): boolean {
  return passages.every(({ kind }) => kind === "text") && isScrap(rules, passages.flatMap(linesWithTitle));
}

/** A sheet's tables, and the runs of forms and text between them. A run that is a scrap joins a table beside it. */
export function* withScrapsJoined(
  rules: ChunkRules,
  passages: Iterable<Passage>,
): Generator<IntroducedTable | ProsePassage[]> {
  let before: IntroducedTable | undefined;
  let run: ProsePassage[] = [];
  function* endRun(next?: TablePassage): Generator<IntroducedTable | ProsePassage[], TextLine[]> {
    const isSmall = areScraps(rules, run);
    const lines = run.flatMap(linesWithTitle);
    const opensNext = next !== undefined && (isSmall ? !before || isJustAbove(lines, next) : introduces(run, next));
    const closesLast = isSmall && !opensNext && before !== undefined;
    if (before) yield closesLast ? withNotes(before, lines) : before;
    if (!opensNext && !closesLast && run.length > 0) yield run;
    run = [];
    return opensNext ? lines : [];
  }

  for (const passage of bareHeadersAsText(passages)) {
    if (passage.kind === "table") {
      const intro = yield* endRun(passage);
      before = { table: passage, intro };
      continue;
    }
    // A banner is in every opening, and needs no chunk of its own.
    const lines = passage.lines.filter((line) => !passage.banner.includes(line));
    if (lines.length > 0) run.push({ ...passage, lines });
  }
  yield* endRun();
}

/** Where a title cannot be a heading, it is a line. */
export function linesWithTitle({ title, titleRect, lines }: ProsePassage): readonly TextLine[] {
  return title === "" ? lines : [{ phrase: [{ text: title }], rect: titleRect ?? lines[0].rect }, ...lines];
}

/** A header without rows is a line of text, where the sheet has something else for it to join. */
function* bareHeadersAsText(passages: Iterable<Passage>): Generator<Passage> {
  let last: Passage | undefined;
  let isAlone = true;
  for (const passage of passages) {
    if (last) yield asTextIfBare(last);
    isAlone = last === undefined;
    last = passage;
  }
  if (last) yield isAlone ? last : asTextIfBare(last);
}

function asTextIfBare(passage: Passage): Passage {
  if (passage.kind !== "table" || passage.rows.shownCount > 0) return passage;
  const { title, titleRect, banner, block, headers, captions, notes } = passage;
  const text = headers.filter((header, at) => header !== "" && header !== headers[at - 1]).join(" | ");
  const lines = [...captions, { phrase: [{ text }], rect: block.rect }, ...notes];
  return { kind: "text", title, titleRect, banner, lines };
}

function withNotes({ table, intro }: IntroducedTable, lines: readonly TextLine[]): IntroducedTable {
  return { table: { ...table, notes: [...table.notes, ...lines] }, intro };
}

function introduces(run: readonly ProsePassage[], table: TablePassage): boolean {
  if (run.length !== 1) return false;
  const [{ kind, title, lines }] = run;
  return kind === "text" && title === "" && lines.length <= MOST_INTRO_LINES && isJustAbove(lines, table);
}

function isJustAbove(lines: readonly TextLine[], { block, titleRect }: TablePassage): boolean {
  const rect = lines.at(-1)?.rect;
  if (!rect || rect.bottom >= block.rect.top) return false;
  return gapBetween(rect, titleRect ?? block.rect) <= WIDEST_INTRO_GAP;
}
