import { times } from "../../bench/make/dice.js";
import type { RichCell } from "../../fixtures/xlsx.js";
import type { Author } from "./author.js";
import { dayOfYear, type Field, type Filler, fillerFor } from "./values.js";
import type { Term } from "./words.js";

export interface Column {
  /** Its headings, outermost first. Neighbours share a heading by holding the same object. */
  path: RichCell[];
  fill: Filler;
  field?: Field;
  /** Total rows add it up. */
  adds?: boolean;
  /** Each of its values is merged over the empty cells under it. */
  mergesDown?: boolean;
  /** Its span on a sheet of narrow columns. */
  span: number;
}

const LONG: Field[] = ["item", "task", "question", "answer", "remark", "address", "company"];
const ADDED: Field[] = ["quantity", "amount", "hours"];

export function sparse(author: Author, column: Column, filledShare: number): Column {
  return { ...column, fill: (at) => (author.chance(filledShare) ? column.fill(at) : {}) };
}

export function column(author: Author, field: Field, path: RichCell[] = [{ value: author.say(field) }]): Column {
  const span = LONG.includes(field) ? author.between(6, 12) : author.between(2, 4);
  const full = { path, field, span, fill: fillerFor(author, field), adds: ADDED.includes(field) };
  return field === "remark" ? sparse(author, full, author.pick([0, 0.15, 0.4, 0.9])) : full;
}

/** A field that ends in "?" is there half the time, and is then sometimes only partly filled in. */
export function columns(author: Author, ...fields: (Field | `${Field}?`)[]): Column[] {
  return fields.flatMap((name, at) => {
    const made = column(author, name.replace("?", "") as Field);
    if (!name.endsWith("?")) return [made];
    if (author.chance(0.5)) return [];
    return [at > 1 && author.chance(0.25) ? sparse(author, made, author.share()) : made];
  });
}

export function wordColumn(author: Author, term: Term, path: RichCell[]): Column {
  const [words, first] = [author.shuffled(author.words(term)), author.below(4)];
  return { path, span: author.between(4, 8), fill: (at) => ({ value: words[(first + at) % words.length] }) };
}

/** Sometimes puts a run of the later columns under one heading. */
export function grouped(author: Author, all: Column[], odds = 0.2): Column[] {
  if (all.length < 4 || !author.chance(odds)) return all;
  const first = author.between(1, all.length - 2);
  const last = author.between(first + 1, all.length - 1);
  const heading = { value: author.say("topics") };
  return all.map((one, at) => (at < first || at > last ? one : { ...one, path: [heading, ...one.path] }));
}

/** Columns of figures by year, month, quarter, version or place, under one level of headings or two. */
export function periodColumns(author: Author, most: number): Column[] {
  const count = author.between(2, most);
  const cells = (values: (string | number)[]): RichCell[] => values.slice(0, count).map((value) => ({ value }));
  const [year, quarter] = [author.say("year", "{}"), author.say("quarter", "{}")];
  const years = times(count, (at) => author.year + at);
  const twoLevels = most > 3 && author.chance(0.3);
  const headings = author.pick([
    cells(years),
    cells(years.map((at) => year.replace("{}", String(at)))),
    cells(times(count, (at) => at + 1)),
    cells(times(4, (at) => quarter.replace("{}", String(at + 1)))),
    times(count, (at) => dayOfYear(author, at * 31, "mmm-yy")),
    ...(["months", "places", twoLevels ? "teams" : "versions"] as const).map((term) => cells(author.words(term))),
  ]);
  const inner = twoLevels ? author.words("versions").slice(0, author.between(2, 3)) : undefined;
  const paths = inner
    ? headings.slice(0, 4).flatMap((outer) => inner.map((value) => [outer, { value }]))
    : headings.map((heading) => [heading]);
  const figures = sparse(author, column(author, "amount"), author.pick([1, 1, 1, 0.85, 0.5]));
  return paths.map((path) => ({ ...figures, path }));
}
