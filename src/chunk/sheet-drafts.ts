import { gapBetween } from "../model/address.js";
import type { Passage, ProsePassage, TablePassage } from "../render/passages.js";
import type { ChunkRules, Draft } from "./draft.js";
import type { Openings } from "./opening.js";
import { proseDrafts } from "./prose-chunks.js";
import { tableDrafts } from "./table/table-chunks.js";

/** Text above a table opens its first chunk if it is as short and as near as a title would be. */
const MOST_INTRO_LINES = 3;
const WIDEST_INTRO_GAP = 6;

/** A sheet's passages as chunks, in reading order. Undefined is a chance to pause. */
export function* sheetDrafts(
  rules: ChunkRules,
  openings: Openings,
  passages: Iterable<Passage>,
): Generator<Draft | undefined> {
  let prose: ProsePassage[] = [];
  for (const passage of passages) {
    if (passage.kind !== "table") {
      // A banner is in every opening, and needs no chunk of its own.
      const lines = passage.lines.filter((line) => !passage.banner.includes(line));
      if (lines.length > 0) prose.push({ ...passage, lines });
      continue;
    }
    const intro = prose.length === 1 && introduces(prose[0], passage) ? prose[0].lines : undefined;
    if (!intro) yield* proseDrafts(rules, openings.under(prose[0]?.banner), prose);
    prose = [];
    yield* tableDrafts(rules, openings.under(passage.banner), passage, intro ?? []);
  }
  yield* proseDrafts(rules, openings.under(prose[0]?.banner), prose);
}

function introduces({ kind, title, lines }: ProsePassage, table: TablePassage): boolean {
  if (kind !== "text" || title !== "" || lines.length > MOST_INTRO_LINES) return false;
  const { rect } = lines[lines.length - 1];
  return (
    rect.bottom < table.block.rect.top && gapBetween(rect, table.titleRect ?? table.block.rect) <= WIDEST_INTRO_GAP
  );
}
