import type { Author } from "./author.js";
import { Canvas } from "./canvas.js";
import { column, columns, grouped, sparse } from "./columns.js";
import { lines, page, particulars } from "./surroundings.js";
import { table } from "./table.js";
import { fillerFor } from "./values.js";

function party(author: Author): Canvas {
  const parts = (["company", "address", "place", "phone"] as const).map((field) => fillerFor(author, field)(0).value);
  const label = lines([author.say("company")], author.chance(0.5) ? author.headerLook : {});
  return label.below(lines(parts.slice(0, author.between(2, 4)).map(String)), 0);
}

function bill(author: Author, term: "invoice" | "order"): Canvas {
  const all = columns(author, "number?", "code?", "item", "unit?", "quantity", "price", "amount", "remark?");
  const items = table(author, all, { records: author.recordCount(15), taxed: author.chance(0.65), total: 0.9 });
  if (author.chance(0.4)) return page(author, term, items, { fields: 1, signatures: 0.5 });
  const other = author.chance(0.4) ? party(author) : particulars(author, 5, 1);
  const head = new Canvas()
    .below(party(author), 0)
    .place(other, author.below(2), Math.max(2, items.width - other.width));
  return page(author, term, head.below(items, author.gap()), { fields: 0.3, signatures: 0.5 });
}

export const invoice = (author: Author): Canvas => bill(author, "invoice");
export const purchaseOrder = (author: Author): Canvas => bill(author, "order");

export function expenseClaim(author: Author): Canvas {
  const accounts = author.shuffled(author.words("accounts")).slice(0, author.between(3, 6));
  const heading = author.some(0.5, [{ value: author.say("amount") }]);
  const costs = author.chance(0.5)
    ? accounts.map((value) => sparse(author, column(author, "amount", [...heading, { value }]), 0.35))
    : columns(author, "team?", "amount");
  const all = [...columns(author, "number?", "date", "task", "place?"), ...costs, ...columns(author, "remark?")];
  const claim = table(author, all, { records: author.recordCount(14), sections: 0.05, total: 0.9 });
  return page(author, "claim", claim, { fields: 0.95, signatures: 0.7 });
}

export function timesheet(author: Author): Canvas {
  const days = author.words("weekdays").map((value) => sparse(author, column(author, "hours", [{ value }]), 0.6));
  const all = author.chance(0.5)
    ? [...columns(author, "code?", "task"), ...days]
    : grouped(author, columns(author, "date", "task?", "arrival", "departure", "hours", "remark?"), 0.3);
  return page(author, "timesheet", table(author, all, { total: 0.8 }), { fields: 0.9, signatures: 0.6 });
}
