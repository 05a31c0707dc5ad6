import { oneLine } from "../render/clean-text.js";
import { writeLines } from "../render/document.js";
import { labelled, plainText, type TextLine } from "../render/phrase.js";
import type { ChunkRules } from "./draft.js";
import { mayNameUnit, namesScale, shortenAroundUnits } from "./units.js";

/** What captions may take of each chunk between them: room for a subtitle, and a share of the budget more. */
const SUBTITLE_TOKENS = 32;
const CAPTIONS_SHARE = 1 / 16;
/** A caption that is shortened to fewer tokens than this says nothing. */
const LEAST_TOKENS_A_CAPTION = 16;
const SENTENCE_END = /[.!?。！？]$/;
const NEXT_SENTENCE = /\p{L}{3}[.!?] \p{Lu}|[。！？]./u;

/** How much a figure needs a caption, from least to most. */
const Need = { Describes: 0, MayBeUnit: 1, Formula: 2, Header: 3, Scale: 4 } as const;

export interface Captions {
  /** What each chunk says, in their order. Some may be shortened. */
  readonly repeated: readonly TextLine[];
  /** Those that are shortened or left out there. */
  readonly once: readonly TextLine[];
}

/** The captions from the most needed to the least. Among equals, the nearer to the table is first. */
export function byNeed(captions: readonly TextLine[], header?: TextLine): TextLine[] {
  return captions.toReversed().sort((a, b) => needOf(b, header) - needOf(a, header));
}

/**
 * Parts the captions that are worth repeating from the instructions and letterheads.
 *
 * @param header The one that is a header which all columns share.
 */
export function chooseCaptions(
  { budget, markup }: ChunkRules,
  captions: readonly TextLine[],
  header?: TextLine,
): Captions {
  const room = SUBTITLE_TOKENS + budget.max * CAPTIONS_SHARE;
  const costOf = (line: TextLine): number => budget.estimate(writeLines([line], markup));
  // Formulas have a share of their own, and a header is as much a part of the table as its rows.
  const free = captions.filter((line) => !line.isFormula && line !== header);
  if (free.reduce((sum, line) => sum + costOf(line), 0) <= room) return { repeated: captions, once: [] };

  const isInstruction = (line: TextLine): boolean =>
    needOf(line) === Need.Describes && SENTENCE_END.test(textOf(line)) && costOf(line) > LEAST_TOKENS_A_CAPTION;
  // The first is often the rest of the title, even with a full stop. It comes before others of its rank.
  const [first, ...others] = free;
  const subtitle = isInstruction(first) && NEXT_SENTENCE.test(textOf(first)) ? [] : [first];
  const ranked = byNeed([...others.filter((line) => !isInstruction(line)), ...subtitle]);
  let left = room;
  const chosen = ranked.filter((line) => {
    left -= Math.min(costOf(line), LEAST_TOKENS_A_CAPTION);
    return left >= 0;
  });
  const short = shortenAroundUnits(chosen.map(textOf), room, (text) => budget.estimate(markup.line([{ text }])));

  const repeated: TextLine[] = [];
  const once: TextLine[] = [];
  for (const line of captions) {
    const text = line.isFormula || line === header ? textOf(line) : short[chosen.indexOf(line)];
    if (text === textOf(line)) repeated.push(line);
    else {
      once.push(line);
      if (text !== undefined) repeated.push({ phrase: [{ text }], rect: line.rect });
    }
  }
  return { repeated, once };
}

export function textOf(line: TextLine): string {
  return oneLine(plainText(labelled(line)));
}

function needOf(line: TextLine, header?: TextLine): number {
  if (line.isFormula) return Need.Formula;
  const text = textOf(line);
  if (namesScale(text)) return Need.Scale;
  if (line === header) return Need.Header;
  return mayNameUnit(text) ? Need.MayBeUnit : Need.Describes;
}
