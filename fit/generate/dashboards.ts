import { times } from "../../bench/make/dice.js";
import type { Author } from "./author.js";
import { Canvas } from "./canvas.js";
import { type Column, periodColumns } from "./columns.js";
import { recordColumns } from "./lists.js";
import { accountColumn } from "./statements.js";
import { caption, fields, page } from "./surroundings.js";
import { table } from "./table.js";
import { FIGURES } from "./values.js";

function smallColumns(author: Author, most: number): Column[] {
  if (author.chance(0.5)) return [accountColumn(author), ...periodColumns(author, most)];
  return recordColumns(author, [...FIGURES, "status", "date"], most);
}

function captioned(author: Author, block: Canvas, odds: number): Canvas {
  return author.chance(odds) ? caption(author, block.width).below(block, author.pick([0, 0, 0, 1])) : block;
}

function panel(author: Author): Canvas {
  if (author.chance(0.7)) return table(author, smallColumns(author, 4), { records: author.between(2, 9) });
  const inputs = author.shuffled([...FIGURES, "date", "due"] as const);
  return fields(author, inputs.slice(0, author.between(2, 7)), 1);
}

/** Small tables and blocks of inputs, in bands from the top down or in stacks from left to right. */
export function dashboard(author: Author): Canvas {
  const canvas = new Canvas();
  const [inBands, captionOdds] = [author.chance(0.5), author.pick([0, 0.6, 1])];
  const stagger = (): number => author.pick([0, 0, 0, 1, 3]);
  const sideGap = (): number => author.pick([0, 1, 1, 1, 1, 2, 3]);
  for (const count of author.pick([[2], [3], [1, 2], [2, 1], [2, 2], [3, 2], [2, 2, 2]])) {
    const run = new Canvas();
    for (const block of times(count, () => captioned(author, panel(author), captionOdds))) {
      if (inBands) run.beside(block, sideGap(), stagger());
      else run.below(block, author.gap());
    }
    if (inBands) canvas.below(run, author.gap());
    else canvas.beside(run, sideGap(), stagger());
  }
  return page(author, "report", canvas, { fields: 0.1 });
}

/** Tables one under another, each with its own header, whether or not it repeats the last. */
export function stackedTables(author: Author): Canvas {
  const canvas = new Canvas();
  const [shared, captionOdds] = [author.maybe(0.5, smallColumns(author, 7)), author.pick([0, 1, 1])];
  for (let left = author.between(2, 4); left > 0; left--) {
    const block = table(author, shared ?? smallColumns(author, 7), { records: author.recordCount(10) });
    canvas.below(captioned(author, block, captionOdds), author.gap());
  }
  return page(author, "report", canvas);
}
