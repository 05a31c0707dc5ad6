import { Dice, times } from "../../bench/make/dice.js";
import type { Look } from "../../fixtures/xlsx-styles.js";
import { type Language, type Term, wordsFor } from "./words.js";

const LANGUAGE_ODDS: Language[] = ["en", "en", "en", "zh", "zh", "zh", "es", "es", "es", "de", "ja"];
const FILLS = ["DDEBF7", "D9D9D9", "FFF2CC", "E2EFDA", "1F4E78", "FCE4D6"];

/** Neighbouring seeds would otherwise start with nearly the same throws. */
function scrambled(seed: number): number {
  const mixed = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return (again ^ (again >>> 16)) >>> 0;
}

/** The made-up author of one sheet: dice, a language, and habits that are each drawn on their own. */
export class Author extends Dice {
  readonly language = this.pick(LANGUAGE_ODDS);
  readonly styles = this.chance(2 / 3);
  /** Saved as CSV, which also loses merges, formulas and widths. */
  readonly csv = !this.styles && this.chance(0.65);
  readonly numbersAsText = this.chance(this.styles ? 0.03 : 0.25);
  /** Works on narrow columns, with every field across several. */
  readonly narrow = !this.csv && this.chance(0.14);
  readonly merges = this.chance(this.narrow ? 0.8 : 0.6);
  readonly formulas = !this.csv && !this.numbersAsText && this.chance(0.7);
  readonly year = this.between(2012, 2027);
  readonly dateFormat = this.pick(["yyyy-mm-dd", "dd/mm/yyyy", "d-mmm", undefined]);
  readonly moneyFormat = this.pick(["#,##0.00", "#,##0", '"$"#,##0.00', undefined]);
  readonly bodyLook: Look = { border: this.pick(["lrtb", "lrtb", "b", undefined, undefined]) };
  readonly headerLook: Look = {
    ...this.emphasis(0.7, 0.55),
    border: this.bodyLook.border ?? this.maybe(0.35, "b"),
    align: this.maybe(0.5, "center"),
  };

  constructor(seed: number) {
    super(scrambled(seed));
  }

  chance(odds: number): boolean {
    return this.share() < odds;
  }

  maybe<const T>(odds: number, value: T): T | undefined {
    return this.chance(odds) ? value : undefined;
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** Each item stays by its own throw. */
  some<const T>(odds: number, list: readonly T[]): T[] {
    return list.filter(() => this.chance(odds));
  }

  shuffled<T>(list: readonly T[]): T[] {
    const left = [...list];
    return times(list.length, () => left.splice(this.below(left.length), 1)[0]);
  }

  /** Empty rows or columns between blocks. */
  gap(): number {
    return this.pick([0, 0, 0, 1, 1, 1, 1, 2, 3]);
  }

  recordCount(most = 30): number {
    return 1 + Math.floor(most * this.share() ** 1.6);
  }

  emphasis(boldOdds: number, fillOdds: number): Look {
    return { bold: this.maybe(boldOdds, true), fill: this.maybe(fillOdds, this.pick(FILLS)) };
  }

  words(term: Term): string[] {
    return wordsFor(term, this.language);
  }

  /** One of a term's words, with the parts in place of its "{}". */
  say(term: Term, ...parts: (string | number)[]): string {
    return this.pick(this.words(term)).replace(/\{\}/g, () => String(parts.shift()));
  }

  get spaced(): boolean {
    return this.language !== "zh" && this.language !== "ja";
  }

  get colon(): string {
    return this.spaced ? ":" : "：";
  }

  join(...parts: (string | number)[]): string {
    return parts.join(this.spaced ? " " : "");
  }

  clause(form: "statements" | "questions"): string {
    const text = this.say(form, this.say("subjects"), this.say("predicates"));
    return text[0].toUpperCase() + text.slice(1);
  }

  prose(mostSentences = 3): string {
    return this.join(...times(this.between(1, mostSentences), () => this.clause("statements")));
  }
}
