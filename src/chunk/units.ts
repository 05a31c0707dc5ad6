import { labelled, plainText, type TextLine } from "../render/phrase.js";
import { type Measure, shortenAll } from "./cut-text.js";

/** The ways to say that figures are scaled. Unlike a layout, a scale shows in nothing but its words. */
const SCALES = [
  /(?<!\p{L})(?:thousands?|[mb]illions?|trillions?|lakhs?|crores?|mln|bn)(?!\p{L})/u,
  /(?<!\p{L})(?:miles de|en miles|millones|milhares|milhões|milliers|milliards?|migliaia|milioni)(?!\p{L})/u,
  /(?<!\p{L})(?:tausend|millionen|milliarden|tsd|mio|mrd|teur|тыс|млн|млрд)(?!\p{L})/u,
  /(?<![\d.,])['’]?000(?:['’]?s)?(?![\d\p{L}]|[.,-]\d)/u,
  /[$€£¥] ?(?:k|mm?)(?!\p{L})|(?<![\p{L}\d])[km][$€£]/u,
  /[单単單]位 ?[:：]|[千万萬亿億][元円人吨]|단위|[천만억]원/u,
];
const SCALE = new RegExp(SCALES.map(({ source }) => source).join("|"), "iu");
/** Brackets at the end of a caption, or a sign of money or a share, mostly give a unit too. */
const MAYBE_UNIT = /[(（[][^()（）]{1,40}[)）\]]$|[\p{Sc}%‰]/u;
/** A longer line is a sentence that happens to hold such a word. */
const LONGEST_UNIT_LINE = 80;
/** "3 million" is an amount. */
const AMOUNT = /\d ?[\p{L}]*illion/iu;
const CLAUSE_END = /[,;()[\]（），；。]|\. /;
const CLAUSE_REACH = 30;

export function namesScale(text: string): boolean {
  return SCALE.test(text) && !AMOUNT.test(text);
}

/** The words that name a scale in a short line: "thousands", "$m". */
export function scaleWords(text: string): string[] {
  return text.length <= LONGEST_UNIT_LINE && namesScale(text) ? (text.match(new RegExp(SCALE, "giu")) ?? []) : [];
}

export function mayNameUnit(text: string): boolean {
  return text.length <= LONGEST_UNIT_LINE && MAYBE_UNIT.test(text);
}

/** A line such as "All amounts in millions". */
export function isUnitLine(line: TextLine): boolean {
  const text = plainText(labelled(line));
  return text.length <= LONGEST_UNIT_LINE && !line.isFormula && namesScale(text);
}

/** As `shortenAll`, but a text keeps its scale: "Spending by… (in millions)". */
export function shortenAroundUnits(texts: readonly string[], room: number, measure: Measure): string[] {
  return shortenAll(texts, room, measure).map((short, at) => {
    const text = texts[at];
    if (short === text || namesScale(short) || !namesScale(text)) return short;
    const unit = ` (${scaleClause(text)})`;
    const left = measure(short) - measure(unit);
    return left > 0 ? shortenAll([text], left, measure)[0] + unit : short;
  });
}

/** The words around a text's scale. */
function scaleClause(text: string): string {
  const { index, 0: scale } = SCALE.exec(text) as RegExpExecArray;
  const before = text.slice(0, index).split(CLAUSE_END).at(-1) ?? "";
  const [after] = text.slice(index + scale.length).split(CLAUSE_END);
  // Whole words only: the last one before it, and a few after.
  const lead = before.length <= CLAUSE_REACH ? before : (/ \S+ ?$/.exec(before.slice(-CLAUSE_REACH))?.[0] ?? "");
  const tail = after.length <= CLAUSE_REACH ? after : after.slice(0, Math.max(0, after.lastIndexOf(" ", CLAUSE_REACH)));
  return (lead + scale + tail).trim();
}
