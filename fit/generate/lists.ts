import { times } from "../../bench/make/dice.js";
import type { Author } from "./author.js";
import type { Canvas } from "./canvas.js";
import { type Column, column, columns, grouped, sparse } from "./columns.js";
import { lines, page, particulars } from "./surroundings.js";
import { table } from "./table.js";
import { FIGURES, type Field, type Filler, fillerFor, PARTICULARS } from "./values.js";

const TEXTS: Field[] = ["company", "team", "place", "address", "email", "status", "task", "answer", "remark"];

/** A column that names the record, and up to `most` others. */
export function recordColumns(author: Author, pool: Field[], most: number): Column[] {
  const others = author.shuffled(pool).slice(0, author.between(1, most));
  return columns(author, author.pick<Field>(["person", "item", "code"]), ...others);
}

/** A first column that names each group only on its first record. */
function groupColumn(author: Author): Column {
  const teams = column(author, "team");
  const fill: Filler = (at) => (at === 0 || author.chance(0.3) ? teams.fill(at) : {});
  return { ...teams, fill, mergesDown: author.chance(0.6) };
}

export function textList(author: Author): Canvas {
  const lead = author.chance(0.25) ? [groupColumn(author)] : columns(author, "number?");
  const all = grouped(author, [...lead, ...recordColumns(author, TEXTS, 6)]);
  return page(author, "report", table(author, all, { headerless: all.length > 3 && author.chance(0.1) }));
}

export function checklist(author: Author): Canvas {
  const answered = author.pick([0, 0, 0.15, 0.5, 0.9]);
  const heading = author.some(0.5, [{ value: author.say("status") }]);
  const [options, mark] = [author.words("choices"), author.pick(["x", "✓", "□"])];
  const ticks = times(30, () => author.maybe(answered, author.below(options.length)));
  const boxes = options.map((value, option): Column => {
    const fill = (at: number) => ({ value: mark === "□" || ticks[at] === option ? mark : undefined });
    return { path: [...heading, { value }], fill, span: 2 };
  });
  const written = columns(author, "answer", "person?", "due?").map((one) => sparse(author, one, answered));
  const lead = author.chance(0.2) ? [groupColumn(author)] : columns(author, "number?");
  const asked = column(author, author.pick<Field>(["question", "question", "task"]));
  const all = [...lead, asked, ...author.pick([boxes, written]), ...columns(author, "remark?")];
  const list = table(author, all, { records: author.between(3, 25), sections: 0.5 });
  return page(author, "report", list, { fields: 0.6, signatures: 0.35 });
}

export function questionsAndAnswers(author: Author): Canvas {
  const all = columns(author, "number?", "question", "answer");
  const list = table(author, all, { records: author.between(4, 20), headerless: author.chance(0.8) });
  return author.chance(0.4) ? list : page(author, "topics", list, { fields: 0 });
}

/** Each record is a column, which its name heads. */
export function recordsAcross(author: Author): Canvas {
  const names = author.shuffled([...FIGURES, ...TEXTS]).slice(0, author.between(3, 10));
  const fillers = names.map((name) => fillerFor(author, name));
  const key = author.pick<Field>(["person", "item", "code"]);
  const heading = fillerFor(author, key);
  const corner = { value: author.maybe(0.6, author.say(key)) };
  const labels: Column = { path: [corner], span: 5, fill: (at) => ({ value: author.say(names[at]) }) };
  const records = times(author.between(2, 8), (record): Column => {
    return { path: [heading(record)], span: 4, fill: (at) => fillers[at](record) };
  });
  return page(author, "report", table(author, [labels, ...records], { records: names.length, sections: 0 }));
}

export function exported(author: Author): Canvas {
  const list = table(author, recordColumns(author, [...FIGURES, ...PARTICULARS, "status"], 11), { sections: 0 });
  const canvas = lines(author.some(0.5, [author.say("report"), author.say("firms", author.name())]));
  if (author.chance(0.7)) canvas.below(particulars(author, 7, 1), author.gap());
  canvas.below(list, author.gap());
  return author.chance(0.25) ? canvas.below(particulars(author, 2, 1), author.between(1, 2)) : canvas;
}
