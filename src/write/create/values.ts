import { isInCalendar, MS_PER_DAY, MS_PER_SECOND, parseIsoDate, SECONDS_PER_DAY } from "../../model/dates.js";
import { SIGNIFICANT_DIGITS } from "../../model/format/general.js";
import { showValue } from "../../model/show-value.js";

/** A value that brings a look of its own, as a date and "12%" do. */
export class Styled {
  /** @param written The text that it was typed from, if it was. */
  constructor(
    readonly value: string | number | boolean,
    readonly format: string | undefined,
    readonly written?: string,
    readonly isBold = false,
  ) {}
}

/** What a cell is written from. Undefined is an empty cell. */
export type CellToWrite = string | number | boolean | Styled | undefined;

/** Why a value cannot be written, as the end of "The value for Stock!B7 …". */
export class Unwritable {
  constructor(readonly reason: string) {}
}

export const DATE_FORMAT = "yyyy-mm-dd";
export const DATE_AND_TIME_FORMAT = "yyyy-mm-dd hh:mm:ss";
export const TIME_FORMAT = "hh:mm:ss";
export const DURATION_FORMAT = "[h]:mm:ss";
export const TEXT_FORMAT = "@";

/** From here on, General would show a whole number as 1.23457E+11. */
const SMALLEST_WITH_EXPONENT = 1e11;
export const SMALLEST_INEXACT = 10 ** SIGNIFICANT_DIGITS;
const UNIX_EPOCH = 25_569;
/** 1900-03-01. Excel counts a 29 February before it, which never was. */
const FIRST_TRUE_SERIAL = 61;

/** As `toRecords`, `query` and JSON spell them. An offset or a microsecond would be lost, so those stay text. */
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?Z?)?$/;
const ISO_CLOCK = /^(\d\d|[1-9]\d{2,3}):([0-5]\d):([0-5]\d(?:\.\d{3})?)$/;
const NINE = 0x39;

/** Milliseconds to add to a moment in UTC. */
export type ZoneOffset = (date: Date) => number;

export function cellContent(value: unknown, keepsText: boolean, offsetOf: ZoneOffset): CellToWrite | Unwritable {
  switch (typeof value) {
    case "string":
      if (value === "") return undefined;
      return keepsText || value.charCodeAt(0) > NINE ? value : (isoContent(value) ?? value);
    case "number":
      return numberContent(value);
    case "boolean":
    case "undefined":
      return value;
    case "bigint":
      if (Math.abs(Number(value)) < SMALLEST_INEXACT) return numberContent(Number(value));
      return new Unwritable(`is ${value}, and Excel keeps only ${SIGNIFICANT_DIGITS} digits. Pass it as a string`);
  }
  if (value === null) return undefined;
  if (value instanceof Styled)
    return keepsText ? new Styled(value.written ?? value.value, undefined, undefined, value.isBold) : value;
  if (value instanceof Date) return dateContent(value, offsetOf);
  return new Unwritable(`is ${showValue(value)}. A cell holds a string, a number, a boolean, a Date or null`);
}

function numberContent(value: number): CellToWrite | Unwritable {
  const size = Math.abs(value);
  if (size < SMALLEST_WITH_EXPONENT) return value;
  if (!Number.isFinite(value))
    return new Unwritable(`is ${value}, which a cell cannot hold. Pass null for an empty cell`);
  return size < SMALLEST_INEXACT && Number.isInteger(value) ? new Styled(value, "0") : value;
}

function dateContent(date: Date, offsetOf: ZoneOffset): Styled | Unwritable {
  if (Number.isNaN(date.getTime())) return new Unwritable("is an invalid Date");
  const days = (date.getTime() + offsetOf(date)) / MS_PER_DAY + UNIX_EPOCH;
  const reason = "is outside Excel's years, which are 1900 to 9999. Pass it as a string";
  return dateOfSerial(days < FIRST_TRUE_SERIAL ? days - 1 : days) ?? new Unwritable(reason);
}

/** Undefined for a day that Excel does not have. */
export function dateOfSerial(serial: number, written?: string): Styled | undefined {
  if (serial < 1 || !isInCalendar(serial, 1900)) return undefined;
  return new Styled(serial, Number.isInteger(serial) ? DATE_FORMAT : DATE_AND_TIME_FORMAT, written);
}

function isoContent(text: string): Styled | undefined {
  if (ISO_DATE.test(text)) return dateOfSerial(parseIsoDate(text, 1900)?.serial ?? 0);
  const [, hours, minutes, seconds] = ISO_CLOCK.exec(text) ?? [];
  if (!hours) return undefined;
  const days = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) / SECONDS_PER_DAY;
  return new Styled(days, days < 1 ? TIME_FORMAT : DURATION_FORMAT);
}

export function zoneOffset(timeZone = "UTC"): ZoneOffset {
  if (timeZone === "UTC") return () => 0;
  if (timeZone === "local") return (date) => -date.getTimezoneOffset() * 60 * MS_PER_SECOND;
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  return (date) => {
    const [, sign = "", hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(date)) ?? [];
    return Number(`${sign}1`) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * MS_PER_SECOND;
  };
}
