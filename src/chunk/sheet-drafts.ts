import type { Passage } from "../render/passages.js";
import type { ChunkRules, Draft } from "./draft.js";
import type { Openings } from "./opening.js";
import { proseDrafts } from "./prose-chunks.js";
import { withScrapsJoined } from "./scraps.js";
import { tableDrafts } from "./table/table-chunks.js";

/** A sheet's passages as chunks, in reading order. Undefined is a chance to pause. */
export function* sheetDrafts(
  rules: ChunkRules,
  openings: Openings,
  passages: Iterable<Passage>,
): Generator<Draft | undefined> {
  for (const part of withScrapsJoined(rules, passages)) {
    if (Array.isArray(part)) {
      const [first, ...others] = part;
      const under = openings.under(first.banner);
      yield* proseDrafts(rules, under, [{ ...first, lines: [...under.takeUnsaid(), ...first.lines] }, ...others]);
    } else {
      const under = openings.under(part.table.banner);
      yield* tableDrafts(rules, under, part.table, [...under.takeUnsaid(), ...part.intro]);
    }
  }
}
