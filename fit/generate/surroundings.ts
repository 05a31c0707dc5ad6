import { times } from "../../bench/make/dice.js";
import type { Look } from "../../fixtures/xlsx-styles.js";
import type { Author } from "./author.js";
import { Canvas } from "./canvas.js";
import { type Field, fillerFor, PARTICULARS } from "./values.js";
import type { Term } from "./words.js";

export function lines(texts: string[], look: Look = {}, width = 1): Canvas {
  const canvas = new Canvas();
  for (const [row, value] of texts.entries()) canvas.put(row, 0, { ...look, value }, width);
  return canvas;
}

export function caption(author: Author, width: number, text = author.say("topics")): Canvas {
  const look = author.chance(0.2) ? author.headerLook : author.emphasis(0.7, 0.25);
  return lines([text], look, author.chance(0.4) ? width : 1);
}

export function title(author: Author, term: Term, width: number): Canvas {
  const text = author.join(...author.some(0.4, [author.say("teams"), author.year]), author.say(term));
  const look = { ...author.emphasis(0.8, 0.25), size: author.pick([11, 12, 14, 18]) };
  const merged = author.chance(0.5);
  const canvas = new Canvas();
  const start = merged || author.chance(0.75) ? 0 : width >> 1;
  canvas.put(0, start, { ...look, value: text }, merged ? width : 1, merged ? author.pick([1, 1, 1, 2]) : 1);
  if (width > start + 1 && !merged && author.chance(0.2)) canvas.put(0, width - 1, fillerFor(author, "date")(0));
  const subtitles = [author.say("firms", author.name()), author.prose(1), `(${author.say("currency")})`];
  return canvas.below(lines(author.some(0.2, subtitles), author.emphasis(0.3, 0), merged ? width : 1), 0);
}

/** Label and value pairs, one or several to a line: a label beside its value, above it, or in the same cell. */
export function fields(author: Author, names: Field[], perLine = author.pick([1, 1, 2, 2, 3])): Canvas {
  const canvas = new Canvas();
  const way = author.pick(["beside", "beside", "beside", "beside", "above", "joined"]);
  const colon = way === "joined" || author.chance(0.4) ? author.colon : "";
  const border = author.pick(["lrtb", "b", undefined, undefined]);
  const ownLook = { ...author.emphasis(0.5, 0.3), border: border === "b" ? undefined : border };
  const labelLook = author.chance(0.25) ? author.headerLook : ownLook;
  const valueLook = { ...author.emphasis(0.1, 0.15), border };
  const blankOdds = author.pick([0, 0, 0, 0.2, 0.5, 1]);
  const rowStep = (way === "above" ? 2 : 1) + Number(author.chance(0.15));
  for (const [at, name] of names.entries()) {
    const [row, column] = [Math.floor(at / perLine) * rowStep, (at % perLine) * 2];
    const label = author.say(name) + colon;
    const cell = author.chance(blankOdds) ? {} : fillerFor(author, name)(at);
    const width = at === names.length - 1 && author.chance(0.5) ? perLine * 2 - column : 2;
    if (way === "joined" && typeof cell.value !== "number") {
      canvas.put(row, column, { value: author.join(label, String(cell.value ?? "")).trim() }, width);
    } else if (way === "above") {
      canvas.put(row, column, { ...labelLook, value: label }, width);
      canvas.put(row + 1, column, { ...valueLook, ...cell }, width);
    } else {
      canvas.put(row, column, { ...labelLook, value: label });
      canvas.put(row, column + 1, { ...valueLook, ...cell }, width - 1);
    }
  }
  const span = (): number => (author.narrow ? author.between(3, 6) : author.pick([1, 1, 1, 1, 2]));
  const [inside, between] = [Number(author.chance(0.1)), author.pick([0, 0, 1, 2])];
  const spacers = times(perLine * 2, (at) => (at % 2 === 0 ? inside : between));
  canvas.spread(times(perLine * 2, span), spacers);
  return author.merges ? canvas : canvas.unmerge();
}

export function particulars(author: Author, most = 6, perLine?: number): Canvas {
  return fields(author, author.shuffled(PARTICULARS).slice(0, author.between(2, most)), perLine);
}

/** A key to the marks or colours of a plan, along a row or down a column. */
export function legend(author: Author, term: Term): Canvas {
  const canvas = new Canvas();
  const [across, coloured] = [author.chance(0.5), author.styles && author.chance(0.5)];
  for (const [at, value] of author.words(term).entries()) {
    const [row, column] = across ? [0, at * 2] : [at, 0];
    canvas.put(row, column, coloured ? author.emphasis(0, 1) : { value: "ABCD"[at] });
    canvas.put(row, column + 1, { value });
  }
  return canvas;
}

export function notes(author: Author, width: number): Canvas {
  const mark = author.pick([() => "", () => "* ", (at: number) => `${at + 1}) `]);
  const texts = times(author.between(1, 3), (at) => mark(at) + author.prose(2));
  const heading = author.some(0.3, [author.say("remark") + author.colon]);
  return lines([...heading, ...texts], { italic: author.maybe(0.3, true) }, author.chance(0.4) ? width : 1);
}

export function signatures(author: Author, width: number): Canvas {
  const canvas = new Canvas();
  const labels = [...author.words("signers").slice(0, 2), author.say("date")].slice(0, Math.min(width, 3));
  const [ending, signed] = [author.pick(["", author.colon, " ____________"]), author.chance(0.3)];
  const look = { border: author.maybe(0.3, "t"), ...author.emphasis(0.3, 0) };
  for (const [at, label] of labels.entries()) {
    const column = at * Math.floor(width / labels.length);
    canvas.put(0, column, { ...look, value: label + ending });
    if (signed) canvas.put(1, column, fillerFor(author, at === 2 ? "date" : "person")(0));
  }
  return canvas;
}

/** The odds of each thing that may surround a sheet's main block. */
export interface Trimmings {
  fields?: number;
  signatures?: number;
  /** What a legend would explain. */
  legend?: Term;
}

export function page(author: Author, term: Term, main: Canvas, odds: Trimmings = {}): Canvas {
  const { width } = main;
  const canvas = new Canvas();
  const add = (block: Canvas, column = 0): Canvas => canvas.below(block, author.gap(), column);
  const key = odds.legend && author.chance(0.45) ? legend(author, odds.legend) : undefined;
  const keyPlace = author.pick(["above", "below", "beside"]);
  if (author.chance(0.8)) add(title(author, term, width));
  if (author.chance(odds.fields ?? 0.25)) add(particulars(author), author.chance(0.15) ? width >> 1 : 0);
  if (author.chance(0.1)) add(notes(author, width));
  if (key && keyPlace === "above") add(key, author.below(width));
  if (key && keyPlace === "beside") main.beside(key, author.between(1, 2), author.below(3));
  add(main, Number(author.chance(0.08)));
  if (key && keyPlace === "below") canvas.below(key, author.between(1, 2));
  if (author.chance((odds.fields ?? 0.25) / 4)) add(particulars(author, 4));
  if (author.chance(0.35)) add(notes(author, width));
  if (author.chance(odds.signatures ?? 0.08)) add(signatures(author, width));
  return canvas;
}
