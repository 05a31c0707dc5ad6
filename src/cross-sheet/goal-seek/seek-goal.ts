import type { Calculation } from "../../calculate/calculation.js";
import type { OpenSheet } from "../../calculate/open-sheet.js";
import { Declined } from "../../calculate/values/interruptions.js";
import { ErrorValue, type Scalar } from "../../calculate/values/scalars.js";
import type { Place } from "../../formula/scope.js";
import type { Job } from "../../job/job.js";
import type { CellValue } from "../../model/cell.js";
import { isInCalendar, isoDate, parseIsoDate } from "../../model/dates.js";
import { invalidOption, SheetchunkError } from "../../model/errors.js";
import { showsDate } from "../../model/format/date-pattern.js";
import { formatGeneral } from "../../model/format/general.js";
import type { SheetData } from "../../model/sheet-data.js";
import { showValue } from "../../model/show-value.js";
import { inputsOf, placeOf } from "../what-if.js";
import { GoalSearch } from "./search.js";
import { Trials } from "./trials.js";
import { type CellWording, type GoalSeekResult, GoalVerdict } from "./verdict.js";

export interface GoalRequest {
  /** The formula's cell: "Sheet!A1" or a defined name. */
  readonly get: string;
  /** What it is to give: a number, or a date such as "2025-03-01". */
  readonly target: number | string;
  /** The input cell whose value is looked for. The search starts from what it holds. */
  readonly change: string;
  /** The least value that the input may take. Default: none. */
  readonly min?: number | string | undefined;
  /** The greatest value that the input may take. Default: none. */
  readonly max?: number | string | undefined;
  /** New values for other cells, as `calculate` takes them. One for the cell `change` is where the search starts. */
  readonly set?: Readonly<Record<string, CellValue | null>> | undefined;
}

export async function seekGoal(job: Job, request: GoalRequest): Promise<GoalSeekResult> {
  const [target, min, max] = [
    numberOf(job, request.target),
    numberOf(job, request.min ?? -Infinity),
    numberOf(job, request.max ?? Infinity),
  ];
  if (min >= max) throw invalidOption("max", `above the least value, ${showValue(request.min)}`, request.max);
  const [input, output] = [await placeOf(job, request.change, "change"), await placeOf(job, request.get, "get")];
  const given = await inputsOf(job, request.set ?? {});
  const others = given.filter((cell) => !isSamePlace(cell, input));
  const calculator = await job.calculator();
  const load = readingOnce(job);
  const withInput = (value: number): Promise<Calculation> => calculator.start([...others, { ...input, value }], load);

  const untouched = await calculator.start(others, load);
  const [inputSheet, outputSheet] = [await untouched.open(input.sheet), await untouched.open(output.sheet)];
  const first = given.findLast((cell) => isSamePlace(cell, input));
  const start = startOf(first ? first.value : typedInput(inputSheet, input, request.change), request.change);
  const trials = new Trials({ target, min, max, start: Math.min(max, Math.max(min, start)) }, async (value) => {
    if (job.pacer.isDue()) await job.pacer.pause();
    const calculation = await withInput(value);
    const [result] = await calculation.valuesAt(await calculation.open(output.sheet), [output]);
    if (calculator.timeUp) throw calculator.timeUp;
    return typeof result === "number" ? { input: value, result } : { input: value, failure: failureOf(result) };
  });
  const verdict = new GoalVerdict(
    trials,
    wordingOf(request.change, inputSheet, input),
    wordingOf(request.get, outputSheet, output),
  );
  try {
    const solution = await new GoalSearch(trials).solve();
    return solution ? verdict.reached(solution) : verdict.missed();
  } catch (thrown) {
    if (thrown instanceof Declined) return verdict.timedOut(thrown.reason);
    throw thrown;
  }
}

function numberOf(job: Job, given: number | string): number {
  return typeof given === "number" ? given : (parseIsoDate(given, job.file.reader.dateSystem)?.serial ?? Number.NaN);
}

function isSamePlace(a: Place, b: Place): boolean {
  return a.sheet === b.sheet && a.row === b.row && a.column === b.column;
}

function readingOnce(job: Job): (index: number) => Promise<SheetData> {
  const sheets: Promise<SheetData>[] = [];
  return (index) => {
    sheets[index] ??= job.savedSheet(job.file.reader.sheets[index]);
    return sheets[index];
  };
}

/** To overwrite a formula unasked would answer for a model that the workbook does not hold. */
function typedInput(sheet: OpenSheet, { row, column }: Place, name: string): Scalar {
  const formula = sheet.data.formula(sheet.data.cells.find(row, column));
  if (!formula && !sheet.arrays.at(row, column)) return sheet.savedAt(row, column);
  const held = formula ? `the formula ${showValue(`=${formula.textAt(row, column)}`)}` : "part of an array formula";
  throw new SheetchunkError(
    "INVALID_OPTION",
    `${name} holds ${held}, so it is no input. Change a cell that it reads, or replace it by a first value in the option set.`,
  );
}

function startOf(value: Scalar, name: string): number {
  if (value === null || typeof value === "number") return value ?? 0;
  throw new SheetchunkError(
    "INVALID_OPTION",
    `${name} holds ${showScalar(value)}, which is no number to start from. Give it a first value in the option set.`,
  );
}

function failureOf(result: Scalar | Declined): string {
  if (result instanceof Declined) return `it cannot be calculated: ${result.explanation}`;
  return result === null ? "it is empty" : `it is ${showScalar(result)}`;
}

function showScalar(value: Scalar): string {
  return value instanceof ErrorValue ? value.code : showValue(value);
}

function wordingOf(name: string, sheet: OpenSheet, { row, column }: Place): CellWording {
  const { styles, dateSystem } = sheet.data.parts;
  const { datePattern } = styles[sheet.styleAt(row, column)].format;
  const isDate = (value: number): boolean =>
    datePattern !== undefined && showsDate(datePattern) && value >= 1 && isInCalendar(value, dateSystem);
  // Any other format would round what has to be exact.
  return { name, show: (value) => (isDate(value) ? isoDate(value, dateSystem) : formatGeneral(value)) };
}
