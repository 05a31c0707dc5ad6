import { union } from "../model/address.js";
import { oneLine } from "../render/clean-text.js";
import { writeLines } from "../render/document.js";
import { type Line, plainText } from "../render/phrase.js";
import { chooseCut, type Waiting } from "./boundaries.js";
import type { Counted } from "./budget.js";
import { firstPiece, shortenAll } from "./cut-text.js";
import type { ChunkRules, Draft, Subject } from "./draft.js";

/** What a label may take of the budget when it is repeated on each piece of its value. */
const LABEL_SHARE = 1 / 6;
/** Where the count refuses a piece that the estimate let in, the next try aims at this share of its room. */
const RETRY_SHARE = 0.9;

/**
 * Packs lines into chunks. One that is too long for a chunk is cut into pieces, each with its label.
 *
 * @param opening What each chunk starts with, up to and including the break before its first line.
 */
export function* packLines(
  rules: ChunkRules,
  subject: Subject,
  opening: string,
  lines: Iterable<Line>,
): Generator<Draft> {
  const { budget, dialect, boundaries } = rules;
  const room = Math.max(1, budget.max - budget.estimate(opening));
  let waiting: (Waiting & Pick<Line, "rect">)[] = [];

  function takeDraft(): Draft {
    const write = (count: number): Counted => {
      const some = waiting.slice(0, count).map(({ line }) => line);
      return budget.count(opening + some.join("\n"));
    };
    const fitted = budget.fitMost(chooseCut(waiting, boundaries), write);
    if (!fitted) throw budget.tooSmall();
    const taken = waiting.slice(0, fitted.count);
    waiting = waiting.slice(fitted.count).map((item) => ({ ...item, fill: item.fill - taken[taken.length - 1].fill }));
    return { text: fitted.text, tokens: fitted.tokens, subject, rect: taken.map(({ rect }) => rect).reduce(union) };
  }

  for (const whole of lines) {
    for (const piece of piecesOf(rules, opening, whole)) {
      const line = writeLines([piece], dialect);
      const fill = (waiting.at(-1)?.fill ?? 0) + budget.estimate(`${line}\n`) / room;
      waiting.push({ line, fill, rect: piece.rect });
      while (waiting.length > 1 && waiting[waiting.length - 1].fill > 1) yield takeDraft();
    }
  }
  while (waiting.length > 0) yield takeDraft();
}

/** The line itself if it fits a chunk alone, and else pieces that each do. */
function* piecesOf(rules: ChunkRules, opening: string, line: Line): Generator<Line> {
  const { budget, dialect } = rules;
  const measure = (one: Line): number => budget.estimate(writeLines([one], dialect));
  const fits = (one: Line): boolean => budget.fit(opening + writeLines([one], dialect)) !== undefined;
  if (budget.mayFit(measure(line)) && fits(line)) return yield line;

  const bare = (text: string): Line => ({ phrase: [{ text }], rect: line.rect });
  const fullLabel = oneLine(line.label ?? "");
  const [label] = shortenAll([fullLabel], budget.max * LABEL_SHARE, (text) => measure(bare(text)));
  if (label !== fullLabel) yield* piecesOf(rules, opening, bare(fullLabel));

  const pieceOf = (text: string): Line => ({ ...bare(text), label });
  const fullRoom = budget.max - budget.estimate(opening);
  let room = fullRoom;
  for (let rest = plainText(line.phrase); rest !== ""; ) {
    const text = firstPiece(rest, room, (start) => measure(pieceOf(start)));
    if (text === "") throw budget.tooSmall();
    if (!fits(pieceOf(text))) {
      room = Math.min(room - 1, room * RETRY_SHARE);
      continue;
    }
    yield pieceOf(text);
    rest = rest.slice(text.length).trimStart();
    room = fullRoom;
  }
}
