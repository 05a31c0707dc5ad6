import { Kind } from "../../model/cell.js";
import { SECONDS_PER_DAY, serialOfDay } from "../../model/dates.js";
import type { SerialKind } from "../../model/sheet-builder.js";
import { monthNumber } from "./month-names.js";
import { inAscii } from "./written-number.js";

/** The order of day, month and year in a date such as 03/04/21. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** A text's serial number (of the 1900 system) under each order. NaN where there is no such day. */
export interface DateReadings extends Readonly<Record<DateOrder, number>> {
  readonly kind: SerialKind;
}

const LONGEST_DATE = 48;
/** As in Excel, 29 is 2029 and 30 is 1930. */
const FIRST_YEAR_OF_LAST_CENTURY = 30;

const CLOCK = /^(-?)(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?:\s?([ap])\.?m\.?)?$/i;
/** A time with another offset than UTC's stays text, since a cell's value has no zone to keep it in. */
const DAY_AND_CLOCK = /^(.*?\d日?)(?:T|,?\s+)(\d\d?:[\d:.,]+(?:\s?[AaPp]\.?[Mm]\.?)?)(?:Z|\s?UTC|\s?\+00(?::?00)?)?$/;
const YEAR_FIRST = /^([12]\d{3})(?:([-/.])(\d\d?)\2(\d\d?)|[年년]\s?(\d\d?)[月월]\s?(\d\d?)[日일])$/;
const YEAR_LAST = /^(\d\d?)([-/]|\. ?)(\d\d?)\2([12]\d{3}|\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de |of )?(\p{L}{3,10})\.?,?[-/ ]?(?:de )?([12]\d{3}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])([12]\d{3})$/u;

/** Reads a date, a time of day, both, or a duration. Undefined for anything else. */
export function readDate(written: string): DateReadings | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const text = inAscii(written);
  if (!text.includes(":")) return readDay(text, 0);
  const clock = readClock(text);
  if (!Number.isNaN(clock)) return certain(clock >= 0 && clock < 1 ? Kind.Time : Kind.Duration, clock);
  const [, day, time] = DAY_AND_CLOCK.exec(text) ?? [];
  const timeOfDay = time ? readClock(time) : Number.NaN;
  return timeOfDay < 1 ? readDay(day, timeOfDay) : undefined;
}

/** In days, or NaN. */
function readClock(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return Number.NaN;
  const [, minus, written, minutes, seconds, half] = match;
  let hours = Number(written);
  // Without seconds, "50:50" is more often a ratio or a score than a duration.
  if (half ? hours > 12 || minus : hours > 23 && !seconds) return Number.NaN;
  if (half) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const days = (hours * 3600 + Number(minutes) * 60 + Number(seconds?.replace(",", ".") ?? 0)) / SECONDS_PER_DAY;
  return minus ? 0 - days : days;
}

function readDay(text: string, time: number): DateReadings | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return certain(Kind.Date, serial(iso[1], Number(iso[3] ?? iso[5]), iso[4] ?? iso[6]) + time);
  const numeric = YEAR_LAST.exec(text);
  if (numeric) return readNumericDay(numeric, time);
  const bare = text.replace(WEEKDAY, "");
  const dayFirst = DAY_THEN_NAME.exec(bare);
  if (dayFirst) return certain(Kind.Date, serial(dayFirst[3], monthNumber(dayFirst[2]), dayFirst[1]) + time);
  const nameFirst = NAME_THEN_DAY.exec(bare);
  return nameFirst
    ? certain(Kind.Date, serial(nameFirst[3], monthNumber(nameFirst[1]), nameFirst[2]) + time)
    : undefined;
}

function readNumericDay(
  [text, first, separator, second, third]: RegExpExecArray,
  time: number,
): DateReadings | undefined {
  const hasShortYear = third.length === 2;
  // "1.2.10" is a version and "1-2-10" a code.
  if (hasShortYear && separator !== "/" && text.length < "dd.mm.yy".length) return undefined;
  const dmy = serial(third, Number(second), first) + time;
  // No country writes the month first with points.
  const mdy = separator[0] === "." && !Number.isNaN(dmy) ? dmy : serial(third, Number(first), second) + time;
  const ymd = hasShortYear && first.length === 2 ? serial(first, Number(second), third) + time : Number.NaN;
  return [dmy, mdy, ymd].every(Number.isNaN) ? undefined : { kind: Kind.Date, dmy, mdy, ymd };
}

function serial(year: string, month: number | undefined, day: string): number {
  const century = year.length > 2 ? 0 : Number(year) < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900;
  return serialOfDay(century + Number(year), month ?? 0, Number(day), 1900) ?? Number.NaN;
}

function certain(kind: SerialKind, value: number): DateReadings | undefined {
  return Number.isNaN(value) ? undefined : { kind, dmy: value, mdy: value, ymd: value };
}
