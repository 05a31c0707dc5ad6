import { checkOptions } from "../../extract/check-options.js";
import { Job } from "../../extract/job.js";
import type { TableOptions } from "../../extract/options.js";
import { laidOutSheets } from "../../extract/selection/select.js";
import type { Source } from "../../extract/source.js";
import type { DiffChange, DiffResult } from "./changes.js";
import { FormulaComparer } from "./formula-comparer.js";
import { type PendingChange, sheetChanges } from "./sheet-changes.js";
import { pairSheets, type SheetPair } from "./sheet-pair.js";
import { SheetVersion } from "./sheet-version.js";

export interface DiffOptions extends TableOptions {
  /** Default: 1,000. */
  readonly maxResults?: number | undefined;
}

const DEFAULT_MAX_RESULTS = 1000;

/** What changed from one workbook to another, in values and formulas. The options hold for both. */
export async function diff(oldSource: Source, newSource: Source, options: DiffOptions = {}): Promise<DiffResult> {
  checkOptions(options);
  const oldJob = await Job.start(oldSource, forSide("old", options));
  const newJob = await Job.start(newSource, forSide("new", options));
  const olds = await readVersions(oldJob, options);
  const news = await readVersions(newJob, options);
  olds.push(...(await readHiddenPartners(oldJob, options, olds, news)));
  news.push(...(await readHiddenPartners(newJob, options, news, olds)));

  const { pacer } = newJob;
  const pairs = await pairSheets(olds, news, pacer);
  // A CSV file's sheet is named after the file, so it cannot be renamed.
  const hasOwnNames = [oldJob, newJob].every(({ book }) => book.reader.format !== "csv");
  const { maxResults = DEFAULT_MAX_RESULTS } = options;
  const changes: DiffChange[] = [];
  let count = 0;
  for (const pending of allChanges(olds, news, pairs, hasOwnNames)) {
    if (pending && ++count <= maxResults) changes.push(pending());
    if (pacer.isDue()) await pacer.pause();
  }
  return { changes, count, truncated: count > maxResults };
}

/** One listener hears of both workbooks, so each warning says which it is about. */
function forSide(side: "old" | "new", options: DiffOptions): DiffOptions {
  const { onWarning } = options;
  if (!onWarning) return options;
  return {
    ...options,
    onWarning: (warning) => onWarning({ ...warning, message: `In the ${side} workbook: ${warning.message}` }),
  };
}

function readVersions(job: Job, options: DiffOptions): Promise<SheetVersion[]> {
  return job.run(async () => {
    const versions: SheetVersion[] = [];
    for await (const laidOut of laidOutSheets(job, options)) versions.push(new SheetVersion(laidOut));
    return versions;
  });
}

/** A sheet that is hidden on one side only was neither added nor removed. */
async function readHiddenPartners(
  job: Job,
  options: DiffOptions,
  own: readonly SheetVersion[],
  others: readonly SheetVersion[],
): Promise<SheetVersion[]> {
  const isIn = (versions: readonly SheetVersion[], name: string): boolean => versions.some((one) => one.name === name);
  const sheets = job.book.reader.sheets
    .filter(({ name, state }) => state !== "visible" && isIn(others, name) && !isIn(own, name))
    .map(({ index }) => index);
  return sheets.length > 0 ? readVersions(job, { ...options, sheets }) : [];
}

function* allChanges(
  olds: readonly SheetVersion[],
  news: readonly SheetVersion[],
  pairs: readonly SheetPair[],
  hasOwnNames: boolean,
): Generator<PendingChange> {
  const formulas = new FormulaComparer(pairs);
  for (const old of olds) {
    if (pairs.some(({ before }) => before.version === old)) continue;
    yield () => ({ kind: "sheetRemoved", sheet: old.name, cellCount: old.sheet.cells.count });
  }
  for (const now of news) {
    const pair = pairs.find(({ after }) => after.version === now);
    if (!pair) {
      yield () => ({ kind: "sheetAdded", sheet: now.name, cellCount: now.sheet.cells.count });
      continue;
    }
    const oldSheet = pair.before.version.name;
    if (hasOwnNames && oldSheet !== now.name) yield () => ({ kind: "sheetRenamed", sheet: now.name, oldSheet });
    yield* sheetChanges(pair, formulas);
  }
}
