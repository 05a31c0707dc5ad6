import { times } from "../../bench/make/dice.js";
import type { Author } from "./author.js";
import { Canvas } from "./canvas.js";
import { recordColumns } from "./lists.js";
import { caption, fields, lines, page } from "./surroundings.js";
import { table } from "./table.js";
import { FIGURES, type Field, PARTICULARS } from "./values.js";

const ASKED: Field[] = [...PARTICULARS, "due", "amount", "quantity", "status", "task", "remark"];

/** Questions that each have boxes to tick beside them. */
function tickBoxes(author: Author): Canvas {
  const canvas = new Canvas();
  const options = author.words("choices").map((option) => `□ ${option}`);
  const cells = author.pick([options, [options.join("  ")]]);
  const span = author.narrow ? 12 : author.between(1, 3);
  for (let row = author.below(2); row >= 0; row--) {
    canvas.put(row, 0, { value: author.clause("questions") }, span);
    for (const [at, value] of cells.entries()) canvas.put(row, span + at, { value });
  }
  return canvas;
}

function form(author: Author, tableOdds: number): Canvas {
  const canvas = new Canvas();
  const [perLine, captioned] = [author.between(1, 4), author.chance(0.65)];
  for (let left = author.between(1, 4); left > 0; left--) {
    const names = author.shuffled(ASKED).slice(0, author.between(3, 12));
    const part = author.chance(tableOdds)
      ? table(author, recordColumns(author, ASKED, 5), { records: author.recordCount(4) })
      : fields(author, names, author.chance(0.7) ? perLine : undefined);
    if (captioned) canvas.below(caption(author, part.width), author.gap());
    canvas.below(part, captioned ? author.pick([0, 0, 1]) : author.gap());
    if (author.chance(0.2)) canvas.below(tickBoxes(author), author.gap());
  }
  return page(author, "form", canvas, { fields: 0.1, signatures: 0.6 });
}

export const applicationForm = (author: Author): Canvas => form(author, 0);
export const formWithTables = (author: Author): Canvas => form(author, 0.45);

export function document(author: Author): Canvas {
  const canvas = new Canvas();
  const [indent, look] = [author.below(3), author.emphasis(0.7, 0.15)];
  const [numberApart, width] = [author.chance(0.35), author.pick([1, 1, 8])];
  const numbered = (number: string, text: string, own = {}): Canvas =>
    numberApart ? lines([number], own).beside(lines([text], own), 0) : lines([`${number} ${text}`], own);
  for (let chapter = 1, last = author.between(2, 6); chapter <= last; chapter++) {
    canvas.below(numbered(`${chapter}.`, author.say("topics"), look), author.gap());
    const texts = times(author.between(1, 4), () => author.prose());
    if (author.chance(0.65)) canvas.below(lines(texts, {}, width), author.below(2), indent);
    else for (const [at, text] of texts.entries()) canvas.below(numbered(`${chapter}.${at + 1}`, text), 0, indent);
    if (!author.chance(0.4)) continue;
    const all = recordColumns(author, [...FIGURES, "task", "answer", "team"], 4);
    canvas.below(table(author, all, { records: author.recordCount(6) }), author.gap(), indent);
  }
  return page(author, "topics", canvas, { fields: 0.35 });
}
