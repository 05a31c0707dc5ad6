import type { OpenSheet } from "../calculate/open-sheet.js";
import { builderFor } from "../calculate/sheet-calculator.js";
import { Declined } from "../calculate/values/interruptions.js";
import type { Scalar } from "../calculate/values/scalars.js";
import { addResult } from "../calculate/with-results.js";
import type { Place } from "../formula/scope.js";
import type { Job } from "../job/job.js";
import { firstCellOf, formatAddress, isOneCell, onSheet } from "../model/address.js";
import type { CellValue } from "../model/cell.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import { parseIsoDate } from "../model/dates.js";
import { SheetchunkError } from "../model/errors.js";
import { checkHeap } from "../platform/heap.js";
import { findArea } from "../select/find-area.js";

/**
 * Typed values, keyed as they were asked for. A range gives each of its filled cells, keyed by "Sheet!A1". An empty
 * cell is null, and a formula that cannot be calculated is its text with "=".
 */
export type CalculatedValues = Record<string, CellValue | null>;

type GivenValue = Place & { readonly value: Scalar };

/** Past this many for one reference, warnings only repeat themselves. */
const MOST_WARNINGS = 10;
/** What a cell of a range takes, with its place and its key, until the result is made. Much of it comes in one step. */
const BYTES_A_VALUE = 320;

export async function whatIf(
  job: Job,
  changes: Readonly<Record<string, CellValue | null>>,
  references: readonly string[],
): Promise<CalculatedValues> {
  const calculation = await (await job.calculator()).start(await inputsOf(job, changes));
  const entries: [string, CellValue | null][] = [];
  for (const reference of references) {
    const area = await findArea(job, reference);
    const open = await calculation.open(area.sheet);
    const { data } = open;
    let savedCount = 0;
    data.cells.forEach(area.rect, () => savedCount++);
    checkHeap((entries.length + savedCount) * BYTES_A_VALUE);
    const places = isOneCell(area.rect)
      ? [{ sheet: area.sheet, ...firstCellOf(area.rect) }]
      : await calculation.filledIn(area);
    // Array formulas fill cells that the file does not have.
    if (places.length > savedCount) checkHeap((entries.length + places.length) * BYTES_A_VALUE);
    const outcomes = await calculation.valuesAt(open, places);
    const values = await typedValues(job, open, places, outcomes);
    const addresses = places.map(({ row, column }) => formatAddress(row, column));
    for (const [at, address] of addresses.entries()) {
      entries.push([isOneCell(area.rect) ? reference : onSheet(data.info.name, address), values[at]]);
    }
    const failures = outcomes.flatMap((outcome, at) =>
      outcome instanceof Declined ? { outcome, range: addresses[at] } : [],
    );
    for (const { outcome, range } of failures.slice(0, MOST_WARNINGS)) {
      const sheet = data.info.name;
      const message = `The formula in ${range} of the sheet ${JSON.stringify(sheet)} is given in place of its result: ${outcome.explanation}.`;
      job.warn({ code: "UNCALCULATED_FORMULA", sheet, range, message });
    }
  }
  return Object.fromEntries(entries);
}

export async function inputsOf(job: Job, changes: Readonly<Record<string, CellValue | null>>): Promise<GivenValue[]> {
  const inputs: GivenValue[] = [];
  for (const [reference, value] of Object.entries(changes)) inputs.push(await inputOf(job, reference, value));
  return inputs;
}

/** The one cell that an option names. */
export async function placeOf(job: Job, reference: string, option: string): Promise<Place> {
  const { sheet, rect } = await findArea(job, reference);
  if (isOneCell(rect)) return { sheet, ...firstCellOf(rect) };
  throw new SheetchunkError("INVALID_OPTION", `The option ${option} takes single cells, and ${reference} is a range.`);
}

async function inputOf(job: Job, reference: string, value: CellValue | null): Promise<GivenValue> {
  const place = await placeOf(job, reference, "set");
  if (typeof value !== "string") return { ...place, value };
  if (/^=./.test(value)) {
    throw new SheetchunkError("INVALID_OPTION", `The option set takes values, and ${reference} was given a formula.`);
  }
  const { sheets, dateSystem } = job.file.reader;
  const date = parseIsoDate(value, dateSystem);
  if (!date) return { ...place, value };
  const { cells } = await job.savedSheet(sheets[place.sheet]);
  return { ...place, value: cells.kinds[cells.find(place.row, place.column)] === Kind.Text ? value : date.serial };
}

/** As `Cell.value` has them: by the format of its cell, a number may be a date. */
async function typedValues(
  job: Job,
  sheet: OpenSheet,
  places: readonly Place[],
  outcomes: readonly (Scalar | Declined)[],
): Promise<(CellValue | null)[]> {
  const { data } = sheet;
  const builder = builderFor(job, data.info);
  for (const [at, place] of places.entries()) {
    const outcome = outcomes[at];
    if (!(outcome instanceof Declined)) addResult(builder, place, outcome, sheet.styleAt(place.row, place.column));
  }
  const typed = await builder.take();
  return places.map(({ row, column }, at) => {
    const outcome = outcomes[at];
    if (typeof outcome === "string") return outcome;
    const cell = typed.cells.find(row, column);
    if (cell !== NO_CELL) return typed.value(cell);
    const formula = outcome instanceof Declined && data.formula(data.cells.find(row, column));
    return formula ? `=${formula.textAt(row, column)}` : null;
  });
}
