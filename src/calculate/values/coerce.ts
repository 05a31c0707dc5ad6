import { DAYS_FROM_1900_TO_1904, type DateSystem, parseIsoDate } from "../../model/dates.js";
import { formatGeneral, withoutNoise } from "../../model/format/general.js";
import { readDate } from "../../read/text/written-date.js";
import { Declined } from "./interruptions.js";
import { BAD_NUMBER, ErrorValue, type Scalar, WRONG_TYPE } from "./scalars.js";

const PLAIN_NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?) ?(%?)$/i;
const ISO_MOMENT = /^(?:\d{4}-\d\d-\d\d(?: |$))?(?:\d\d:[0-5]\d(?::[0-5]\d)?)?$/;
/** The words that Excel reads as a part of a number or a date. */
const NUMERIC_WORD = /^(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|am|pm|e)$/i;
/** Longer text is no number in any spelling. */
const LONGEST_NUMBER = 255;
/** Excel writes a number that needs more characters than this with an exponent, by rules of its own. */
const LONGEST_PLAIN_NUMBER = 20;
export const LONGEST_TEXT = 32_767;

/** The number that a text spells in the one way that needs no locale: "12.5", "7%", "2021-03-04", "17:30". */
export function numberIn(text: string, system: DateSystem): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const trimmed = text.replace(/^ +| +$/g, "");
  const [, digits, percent] = PLAIN_NUMBER.exec(trimmed) ?? [];
  const moment = !digits && ISO_MOMENT.test(trimmed) ? parseIsoDate(trimmed, system)?.serial : undefined;
  const number = digits ? Number(digits) / (percent ? 100 : 1) : moment;
  return number !== undefined && Number.isFinite(number) && !(moment && moment < 0) ? number : undefined;
}

/** A date that means one day wherever it is read as a date: "3/31/2024", "1/1/2024", "March 1, 2024". */
export function certainDateIn(text: string, system: DateSystem): number | undefined {
  const readings = mayBeLocalNumber(text) && /\d{4}/.test(text) ? readDate(text.trim()) : undefined;
  const [day, ...others] = new Set([readings?.dmy, readings?.mdy].filter((one) => one !== undefined && one > 0));
  if (day === undefined || others.length > 0) return undefined;
  const serial = system === 1904 ? day - DAYS_FROM_1900_TO_1904 : day;
  return serial < 0 ? undefined : serial;
}

/** "1,500", "$5" and "3/4/21" are numbers to Excel, and which ones depends on where it runs. */
export function mayBeLocalNumber(text: string): boolean {
  if (text.length > LONGEST_NUMBER || !/\d/.test(text)) return false;
  return (text.match(/\p{L}+/gu) ?? []).every((word) => NUMERIC_WORD.test(word));
}

export function dependsOnLocale(): Declined {
  return new Declined("text is read as a number or a date in a way that depends on the locale");
}

export function toNumber(value: Scalar, system: DateSystem): number {
  if (typeof value === "number") return value;
  if (value instanceof ErrorValue) throw value;
  if (typeof value !== "string") return Number(value);
  const number = numberIn(value, system) ?? certainDateIn(value, system);
  if (number === undefined) throw mayBeLocalNumber(value) ? dependsOnLocale() : WRONG_TYPE;
  return number;
}

export function toText(value: Scalar): string {
  if (typeof value === "string") return value;
  if (value instanceof ErrorValue) throw value;
  if (typeof value !== "number") return value === null ? "" : String(value).toUpperCase();
  const text = formatGeneral(toShownDigits(value));
  if (text.length <= LONGEST_PLAIN_NUMBER && !text.includes("e")) return text;
  throw new Declined("a very large or very small number is turned into text");
}

export function toBoolean(value: Scalar): boolean {
  if (value instanceof ErrorValue) throw value;
  if (typeof value !== "string") return Boolean(value);
  if (!/^(?:true|false)$/i.test(value)) throw WRONG_TYPE;
  return value.toLowerCase() === "true";
}

/** Without the noise past a spreadsheet's 15 digits. */
export function toShownDigits(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1e15 ? value : withoutNoise(value);
}

/** A result as a cell can hold it: no infinity, no negative zero, and no endless text. */
export function storable<T>(value: T): T | number | ErrorValue {
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : BAD_NUMBER;
  return typeof value === "string" && value.length > LONGEST_TEXT ? WRONG_TYPE : value;
}
