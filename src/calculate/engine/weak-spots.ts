import { isoDay } from "../../model/dates.js";
import { Matrix, MOST_ENGINE_VALUES } from "../values/matrix.js";
import type { EngineArgument } from "./scratch-sheet.js";

type Test = (args: readonly EngineArgument[]) => boolean;

/** How many arguments come before the name of a sheet. */
const ADDRESS_WITHOUT_SHEET = 4;

const hasFraction: Test = (args) => args.some((arg) => typeof arg === "number" && !Number.isInteger(arg));
/** Excel counts an emoji as two characters, and the engine as one. */
const hasSurrogates: Test = (args) => args.some((arg) => typeof arg === "string" && /[\uD800-\uDFFF]/.test(arg));
const hasPartPeriod: Test = ([, , life, period]) => hasFraction([life, period]);

function endsFebruary(serial: EngineArgument): boolean {
  return isoDay(Math.floor(Number(serial)) + 1, 1900).endsWith("-03-01");
}

/** The arguments for which the engine's result is not Excel's, is not known to be, or is too large. Dates count from 1900. */
export const WEAK_SPOTS: Readonly<Record<string, Test>> = {
  ADDRESS: (args) => args.length > ADDRESS_WITHOUT_SHEET,
  CODE: ([text]) => String(text).charCodeAt(0) > 0xff,
  DATE: hasFraction,
  DATEDIF: ([, , unit]) => /^(?:md|yd)$/i.test(String(unit)),
  DAYS: hasFraction,
  DB: hasPartPeriod,
  DDB: hasPartPeriod,
  MMULT: ([a, b]) => a instanceof Matrix && b instanceof Matrix && a.height * b.width > MOST_ENGINE_VALUES,
  UPPER: ([text]) => String(text).includes("ß"),
  YEARFRAC: ([start, end, basis]) => Number(start) > Number(end) || (!basis && [start, end].some(endsFebruary)),
  ...Object.fromEntries(
    ["LEN", "LEFT", "RIGHT", "MID", "FIND", "SEARCH", "REPLACE"].map((name) => [name, hasSurrogates]),
  ),
};
