import type { Limits } from "../model/limits.js";
import { SheetBuilder } from "../model/sheet-builder.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Pacer } from "../platform/pacer.js";
import { addFormulaLinks } from "../read/formula-links.js";
import type { WorkbookReader } from "../read/reader.js";
import { Calculation, type CalculationSetup } from "./calculation.js";
import type { CalculateMode } from "./missing.js";
import { withResults } from "./with-results.js";
import { scopeOf } from "./workbook-scope.js";

/** What calculating needs of the call that it serves. */
export interface CalculatingJob {
  readonly file: { readonly reader: WorkbookReader };
  readonly calculateMode: CalculateMode;
  readonly limits: Limits;
  readonly pacer: Pacer;
  readonly signal: AbortSignal | undefined;
  /** A sheet with nothing calculated. */
  savedSheet(info: SheetInfo): Promise<SheetData>;
}

/** For later calls on an open workbook. As its sheets do, they stay until memory is needed. */
const completed = new WeakMap<WorkbookReader, Map<string, WeakRef<SheetData>>>();

export async function startCalculation(job: CalculatingJob, inputs?: CalculationSetup["inputs"]): Promise<Calculation> {
  const { sheets, dateSystem } = job.file.reader;
  return new Calculation({
    scope: await scopeOf(job.file.reader),
    dateSystem,
    load: (index) => job.savedSheet(sheets[index]),
    inputs,
    maxMs: job.limits.maxCalculationMs,
    pacer: job.pacer,
    signal: job.signal,
  });
}

export function builderFor({ file: { reader }, limits }: CalculatingJob, info: SheetInfo): SheetBuilder {
  return new SheetBuilder({ info, limits, styles: reader.styles, dateSystem: reader.dateSystem });
}

/** Fills in the missing results of one call's sheets, which share what has been worked out and one time limit. */
export class SheetCalculator {
  private calculation: Calculation | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly job: CalculatingJob) {}

  complete(saved: SheetData): Promise<SheetData> {
    const result = this.previous.then(() => this.calculate(saved));
    this.previous = result.catch(() => {});
    return result;
  }

  private async calculate(saved: SheetData): Promise<SheetData> {
    const { job } = this;
    const known = completed.get(job.file.reader) ?? new Map<string, WeakRef<SheetData>>();
    completed.set(job.file.reader, known);
    const key = `${job.calculateMode} ${saved.info.index}`;
    const earlier = known.get(key)?.deref();
    if (earlier) return earlier;
    this.calculation ??= await startCalculation(job);
    const open = await this.calculation.open(saved.info.index, saved);
    await this.calculation.settleSheet(open);
    const sheet = await withResults(open, builderFor(job, saved.info));
    await addFormulaLinks(sheet, job.limits, job.pacer);
    if (!this.calculation.deadline.isUsedUp) known.set(key, new WeakRef(sheet));
    return sheet;
  }
}
