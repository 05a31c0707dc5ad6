import { Kind } from "../model/cell.js";
import { formatGeneral } from "../model/format/general.js";
import type { SheetData } from "../model/sheet-data.js";

/** A spreadsheet shows no more digits than these of a number without a format, and people seldom type more. */
const MOST_DIGITS = 10;
const KEPT_DIGITS = 6;
const KEPT_DECIMALS = 2;

/** Ends a number whose further decimals are cut, so that none is taken for exact. */
const CUT = "…";
const DIGITS = /\d+(?:\.\d+)?/g;

/** 0.206349206349206 is "0.206349…", and 15851416.6666667 is "15851416.66…". */
export function shortNumber(value: number): string {
  const text = formatGeneral(value);
  const [, whole, zeros, decimals] = /^(-?\d+)\.(0*)(\d+)$/.exec(text) ?? [];
  if (whole === undefined) return text;
  const wholeDigits = Number(whole) === 0 ? -zeros.length : whole.replace("-", "").length;
  const decimalCount = zeros.length + decimals.length;
  if (wholeDigits + decimalCount <= MOST_DIGITS || decimalCount <= KEPT_DECIMALS) return text;
  // What is only the residue of a sum, such as 1234.56000000001, was never part of the number.
  const plain = formatGeneral(Number(value.toPrecision(MOST_DIGITS + 2)));
  if (plain.length < text.length - KEPT_DECIMALS - 1 && /\.\d*(?:0{5}|9{5})/.test(text)) return plain;
  return text.slice(0, whole.length + 1 + Math.max(KEPT_DECIMALS, KEPT_DIGITS - wholeDigits)) + CUT;
}

/** A text of some cells, in which the numbers of those without a format are made short. */
export function withShortNumbers(text: string, sheet: SheetData, cells: readonly number[]): string {
  const { kinds, values } = sheet.cells;
  const plain = cells.filter((cell) => kinds[cell] === Kind.Number && sheet.style(cell).format.isGeneral);
  if (plain.length === 0) return text;
  const written = new Set(plain.map((cell) => formatGeneral(Math.abs(values[cell]))));
  return text.replace(DIGITS, (digits) => (written.has(digits) ? shortNumber(Number(digits)) : digits));
}
