import { isoDay } from "../model/dates.js";
import { monthNumber } from "../read/text/month-names.js";
import { readDate } from "../read/text/written-date.js";

const WRITTEN_DAYS = [
  /\b\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)\b/g,
  /\b\d\d?(?:st|nd|rd|th|\.)? (?:of |de )?\p{L}{3,10},? (?:de )?\d{4}\b/gu,
  /\p{L}{3,10}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}\b/gu,
];
const WORD_AND_YEAR = /(\p{L}{3,})(?: (\d{4})\b)?/gu;
const SHORT_MONTH = 3;

/** How a sheet may spell a question's dates: "2024-09-10" and "2024-10-09" for 9/10/2024, "sep" for September. */
export function spellingsOfDates(question: string): string[] {
  const days = WRITTEN_DAYS.flatMap((pattern) => question.match(pattern) ?? []).flatMap((written) => {
    const readings = readDate(written);
    return readings ? [readings.dmy, readings.mdy].filter((day) => day > 0).map((day) => isoDay(day, 1900)) : [];
  });
  const months = [...question.matchAll(WORD_AND_YEAR)].flatMap(([, word, year]) => {
    const month = monthNumber(word);
    if (month === undefined) return [];
    const short = word.slice(0, SHORT_MONTH).toLowerCase();
    return year ? [short, `${year}-${String(month).padStart(2, "0")}`] : [short];
  });
  return [...days, ...months];
}
