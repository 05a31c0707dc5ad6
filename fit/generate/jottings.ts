import type { Author } from "./author.js";
import type { Canvas } from "./canvas.js";
import { type Column, column, columns, wordColumn } from "./columns.js";
import { fields, lines } from "./surroundings.js";
import { table } from "./table.js";
import { PARTICULARS } from "./values.js";

const SCALES = [
  [1, 2, 5, 10, 20, 50],
  [10, 25, 50, 100, 250, 500],
  [36, 38, 40, 42, 44, 46],
  [100, 200, 300, 400, 500, 600],
];

/** A title, and mostly right under it a few amounts with no header. */
export function jottedAmounts(author: Author): Canvas {
  const all = [wordColumn(author, "accounts", [{}]), column(author, "amount")];
  if (author.chance(0.25)) all.push(column(author, "place"));
  const list = table(author, all, { records: author.between(3, 8), headerless: true, sections: 0 });
  return lines([author.say("topics")]).below(list, author.pick([0, 0, 0, 1]));
}

/** Prices by size or by quantity, whose header is numbers. */
export function priceGrid(author: Author): Canvas {
  const scale = author.pick(SCALES).slice(0, author.between(4, 6));
  const prices = scale.map((value): Column => column(author, "price", [{ value }]));
  const grid = table(author, [column(author, "item"), ...prices], { records: author.between(2, 8), sections: 0 });
  return lines(author.some(0.4, [author.say("topics")])).below(grid, author.pick([0, 1]));
}

/** Two fields to a line, over a short table of the same width. */
export function shortClaim(author: Author): Canvas {
  const head = fields(author, author.shuffled(PARTICULARS).slice(0, author.pick([4, 4, 6])), 2);
  const all = columns(author, "number", "item", "amount", "remark");
  const list = table(author, all, { records: author.between(2, 6), sections: 0, total: 0.7 });
  return lines([author.say("claim")])
    .below(head, author.pick([0, 0, 1]))
    .below(list, author.pick([0, 1, 1]));
}
