import { times } from "../../bench/make/dice.js";
import type { RichCell } from "../../fixtures/xlsx.js";
import type { Author } from "./author.js";
import { Canvas } from "./canvas.js";
import { type Column, columns } from "./columns.js";
import { caption, page } from "./surroundings.js";
import { drawHeader, finishTable, table } from "./table.js";
import { dayOfYear } from "./values.js";

/** The heading paths of a run of days, weeks or months, under none to two bands. */
function timeline(author: Author): RichCell[][] {
  const [months, weekdays] = [author.words("months"), author.words("weekdays")];
  const [first, week] = [author.below(7), author.say("week", "{}")];
  const bands = (make: (at: number) => string | number): RichCell[] => times(8, (at) => ({ value: make(at) }));
  const monthBands = bands((at) => months[(first + at) % 12]);
  const weekBands = bands((at) => week.replace("{}", String(at + 1)));
  const yearBands = bands((at) => author.year + at);
  const weekday = (at: number): RichCell => ({ value: weekdays[at % 7] });
  const scales: [count: number, path: (at: number) => RichCell[]][] = [
    [7, (at) => [weekday(at)]],
    [author.pick([7, 14]), (at) => [dayOfYear(author, first + at, "d-mmm"), weekday(at)]],
    [author.between(7, 21), (at) => [dayOfYear(author, first + at, "d-mmm")]],
    [30, (at) => [monthBands[0], { value: at + 1 }, weekday(first + at)]],
    [7 * author.between(2, 4), (at) => [weekBands[Math.floor(at / 7)], weekday(at)]],
    [7 * author.between(2, 4), (at) => [monthBands[0], weekBands[Math.floor(at / 7)], { value: at + 1 }]],
    [4 * author.between(2, 7), (at) => [monthBands[at >> 2], { value: (at % 4) + 1 }]],
    [4 * author.between(2, 5), (at) => [monthBands[at >> 2], { value: week.replace("{}", String(at + 1)) }]],
    [author.between(6, 24), (at) => [yearBands[Math.floor(at / 12)], { value: months[at % 12] }]],
  ];
  return times(...author.pick(scales));
}

export function roster(author: Author): Canvas {
  const marks = author.pick([author.words("shifts"), [..."ABCD"], ["9-17", "13-21"], [8, 4, 12], ["✓"]]);
  const filledShare = author.pick([1, 0.8, 0.4]);
  const fill = (): RichCell => ({ value: author.maybe(filledShare, author.pick<string | number>(marks)) });
  const days = timeline(author).map((path) => ({ path, fill, span: 2 }));
  const names = columns(author, "number?", "person", "team?");
  if (names.length === 1 && author.chance(0.4)) names[0].path = [{}];
  const plan = table(author, [...names, ...days, ...columns(author, "hours?")], { total: 0.1 });
  return page(author, "plan", plan, { legend: "shifts", signatures: 0.2 });
}

export function gantt(author: Author): Canvas {
  const paths = timeline(author);
  const records = author.between(3, 24);
  const mark = author.styles && author.chance(0.65) ? undefined : author.pick(["x", "■", 1, "●"]);
  const bar = { ...author.emphasis(0, mark ? 0.5 : 1), value: mark };
  const lengths = times(records, () => author.between(1, paths.length >> 2));
  const steps = paths.map((path, step): Column => {
    const fill = (at: number): RichCell => {
      const since = step - Math.floor((at / records) * paths.length);
      return since >= 0 && since < lengths[at] ? bar : {};
    };
    return { path, fill, span: 1 };
  });
  const tasks = columns(author, "number?", "task", "person?", "date?", "due?", "share?");
  const chart = table(author, [...tasks, ...steps], { records, sections: 0.5 });
  return page(author, "plan", chart, { fields: 0.45, legend: "states" });
}

function monthGrid(author: Author, month: number, rowsPerWeek: number): Canvas {
  const canvas = new Canvas();
  const days = author.words("weekdays").map((value) => ({ path: [{ value }], fill: () => ({}), span: 3 }));
  const top = drawHeader(author, canvas, days);
  const lead = (new Date(Date.UTC(author.year, month, 1)).getUTCDay() + 6) % 7;
  const length = new Date(Date.UTC(author.year, month + 1, 0)).getUTCDate();
  const [look, eventOdds] = [{ ...author.bodyLook, ...author.emphasis(0.4, 0.3) }, author.pick([0.1, 0.3, 0.6])];
  for (let at = 0; at < Math.ceil((lead + length) / 7) * 7; at++) {
    const [row, day] = [top + Math.floor(at / 7) * rowsPerWeek, at - lead + 1];
    const inMonth = day >= 1 && day <= length;
    canvas.put(row, at % 7, { ...look, value: inMonth ? day : undefined });
    for (let line = 1; line < rowsPerWeek; line++) {
      const value = author.maybe(inMonth ? eventOdds / line : 0, author.say("tasks"));
      canvas.put(row + line, at % 7, { ...author.bodyLook, value });
    }
  }
  const name = caption(author, 7, author.join(author.words("months")[month], author.year));
  return name.below(finishTable(author, canvas, days, top), author.pick([0, 0, 1]));
}

export function calendar(author: Author): Canvas {
  const first = author.below(7);
  if (author.chance(0.6)) return page(author, "plan", monthGrid(author, first, author.between(1, 4)));
  const [canvas, across] = [new Canvas(), author.between(1, 3)];
  for (let band = 0; band < 2; band++) {
    const months = new Canvas();
    for (let at = 0; at < across; at++) months.beside(monthGrid(author, first + band * across + at, 1), 1);
    canvas.below(months, author.gap());
  }
  return page(author, "plan", canvas, { legend: "states" });
}
