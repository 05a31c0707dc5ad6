/** Which day serial numbers count from: 1900-01-01 is 1, or 1904-01-01 is 0. */
export type DateSystem = 1900 | 1904;

/** The shift from the 1904 date system to the 1900 one, which is all that libraries know. */
export const DAYS_FROM_1900_TO_1904 = 1462;
export const MS_PER_DAY = 86_400_000;
export const MS_PER_SECOND = 1000;
export const SECONDS_PER_DAY = 86_400;
/** A duration this long (270,000 years) no longer has exact milliseconds. */
export const LONGEST_DURATION_DAYS = 1e8;

/** The serial number of 1970-01-01. */
const unixEpoch = (system: DateSystem): number => (system === 1900 ? 25_569 : 24_107);
/** The 1900 system counts a 29 February that never was, so serials before it are a day off. */
const PHANTOM_LEAP_DAY = 60;
/** 10000-01-01 in days since 1970: the first date that a spreadsheet cannot show. */
const END_OF_CALENDAR = 2_932_897;

/** A serial number as whole days and the milliseconds into the last one. */
export interface Moment {
  readonly day: number;
  readonly ms: number;
}

/** Rounds to milliseconds first, as serials fall just short: 42488.479166666664 is 11:30:00. */
export function splitSerial(serial: number, unitMs = 1): Moment {
  const total = Math.round(Math.round(serial * MS_PER_DAY) / unitMs) * unitMs;
  const day = Math.floor(total / MS_PER_DAY);
  return { day, ms: total - day * MS_PER_DAY };
}

export function isInCalendar(serial: number, system: DateSystem): boolean {
  return serial >= 0 && serial - unixEpoch(system) < END_OF_CALENDAR;
}

/** A power of two, and eleven years of days. A sheet names the same days over and over, and a `Date` is slow. */
const REMEMBERED_DAYS = 4096;
const rememberedKeys = new Float64Array(REMEMBERED_DAYS).fill(Number.NaN);
const rememberedDays = new Array<string>(REMEMBERED_DAYS);

/** "2021-03-04" */
export function isoDay(day: number, system: DateSystem): string {
  const slot = day & (REMEMBERED_DAYS - 1);
  const key = system === 1900 ? day : day + 0.5;
  if (rememberedKeys[slot] !== key) {
    rememberedDays[slot] = spellDay(day, system);
    rememberedKeys[slot] = key;
  }
  return rememberedDays[slot];
}

function spellDay(day: number, system: DateSystem): string {
  if (system === 1900 && day === PHANTOM_LEAP_DAY) return "1900-02-29";
  const correction = system === 1900 && day < PHANTOM_LEAP_DAY ? 1 : 0;
  const date = new Date((day + correction - unixEpoch(system)) * MS_PER_DAY);
  const year = String(date.getUTCFullYear()).padStart(4, "0");
  return `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** "17:30:15", or "26:30:00" past a day. Milliseconds appear if there are any, and zero seconds if asked for. */
export function isoClock(ms: number, withZeroSeconds = true): string {
  const seconds = Math.floor(ms / MS_PER_SECOND);
  const minutes = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  const fraction = ms % MS_PER_SECOND;
  if (fraction !== 0) return `${minutes}:${twoDigits(seconds % 60)}.${String(fraction).padStart(3, "0")}`;
  return withZeroSeconds || seconds % 60 !== 0 ? `${minutes}:${twoDigits(seconds % 60)}` : minutes;
}

/** "2021-03-04", or "2021-03-04T17:30:15" when there is a time of day. */
export function isoDate(serial: number, system: DateSystem): string {
  const { day, ms } = splitSerial(serial);
  return ms === 0 ? isoDay(day, system) : `${isoDay(day, system)}T${isoClock(ms)}`;
}

/** A length of time, in days, as "26:30:00" or "-01:15:00". */
export function isoDuration(days: number, unitMs = 1, withZeroSeconds = true): string {
  const { day, ms } = splitSerial(Math.abs(days), unitMs);
  const total = day * MS_PER_DAY + ms;
  return (days < 0 && total > 0 ? "-" : "") + isoClock(total, withZeroSeconds);
}

/** The serial number of a calendar day, negative before the system's first. Undefined if there is no such day. */
export function serialOfDay(year: number, month: number, day: number, system: DateSystem): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  const serial = date.getTime() / MS_PER_DAY + unixEpoch(system);
  return system === 1900 && serial <= PHANTOM_LEAP_DAY ? serial - 1 : serial;
}

const ISO_DATE = /^(?:(\d{4})-(\d\d)-(\d\d))?(?:[T ]?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;

/** Reads an ISO 8601 date, time or both. A zone is dropped: a cell shows the time as written. */
export function parseIsoDate(text: string, system: DateSystem): { serial: number; hasDay: boolean } | undefined {
  const [, year, month, day, hours, minutes, seconds] = ISO_DATE.exec(text) ?? [];
  if (!year && !hours) return undefined;
  const days = year ? serialOfDay(Number(year), Number(month), Number(day), system) : 0;
  if (days === undefined) return undefined;
  const clock = hours ? (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds ?? 0) : 0;
  return { serial: days + (clock * MS_PER_SECOND) / MS_PER_DAY, hasDay: Boolean(year) };
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}
