import { parseIsoDate } from "../model/dates.js";
import type { Limits } from "../model/limits.js";
import { SheetBuilder } from "../model/sheet-builder.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Pacer } from "../platform/pacer.js";
import { weakRef } from "../platform/weak-ref.js";
import { addFormulaLinks } from "../read/formula-links.js";
import type { WorkbookReader } from "../read/reader.js";
import { Calculation, type CalculationSetup } from "./calculation.js";
import { Deadline } from "./deadline.js";
import { type CalculateMode, hasOnlyZeros, withoutDoubtedResults } from "./missing.js";
import { areZerosDisproved } from "./saved-zeros.js";
import type { Declined } from "./values/interruptions.js";
import { withResults } from "./with-results.js";
import { scopeOf } from "./workbook-scope.js";

/** What calculating needs of the call that it serves. */
export interface CalculatingJob {
  readonly file: { readonly reader: WorkbookReader };
  readonly calculateMode: CalculateMode;
  readonly today: string | undefined;
  readonly limits: Limits;
  readonly pacer: Pacer;
  readonly signal: AbortSignal | undefined;
  /** A sheet as the file has it. */
  storedSheet(info: SheetInfo): Promise<SheetData>;
  /** A sheet without the results that are not believed, and with nothing calculated. */
  savedSheet(info: SheetInfo): Promise<SheetData>;
  /** Saved results may depend on a date that the caller has changed. */
  movesToday(): Promise<boolean>;
}

/** For later calls on an open workbook. As its sheets do, they stay until memory is needed. */
const completed = new WeakMap<WorkbookReader, Map<string, WeakRef<SheetData>>>();
/** By stored sheet, whether calculating has shown its zeros to be placeholders. */
const verdicts = new WeakMap<SheetData, boolean>();

export function builderFor({ file: { reader }, limits }: CalculatingJob, info: SheetInfo): SheetBuilder {
  return new SheetBuilder({ info, limits, styles: reader.styles, dateSystem: reader.dateSystem });
}

/** Does the calculating of one call, whose sheets share what has been worked out and one time limit. */
export class SheetCalculator {
  private readonly deadline: Deadline;
  private readonly completions = new Turns();
  private readonly trials = new Turns();
  private calculation: Calculation | undefined;
  private trial: Calculation | undefined;
  private hasMetPlaceholders = false;

  constructor(
    private readonly job: CalculatingJob,
    allowedMs = job.limits.maxCalculationMs,
  ) {
    this.deadline = new Deadline(allowedMs, job.signal);
  }

  /** Why no more is calculated, once the time is used up. */
  get timeUp(): Declined | undefined {
    return this.deadline.isUsedUp ? this.deadline.declined : undefined;
  }

  /** @param load For a caller that calculates many times, and keeps the sheets between. */
  async start(
    inputs: CalculationSetup["inputs"] = [],
    load?: CalculationSetup["load"],
    reached?: CalculationSetup["reached"],
  ): Promise<Calculation> {
    const { job } = this;
    const { sheets, dateSystem } = job.file.reader;
    return this.newCalculation({
      load: load ?? ((index) => job.savedSheet(sheets[index])),
      inputs,
      reached,
      doubtsAll: inputs.length > 0 || (await job.movesToday()),
      now: parseIsoDate(job.today ?? "", dateSystem)?.serial,
      isTrial: false,
    });
  }

  /** Fills in the missing results of a sheet. */
  complete(saved: SheetData): Promise<SheetData> {
    return this.completions.take(() => this.calculate(saved));
  }

  /** For a sheet whose formulas were all saved with 0. A writer that did not calculate one sheet calculated none. */
  hasPlaceholders(stored: SheetData): Promise<boolean> {
    return this.trials.take(async () => {
      this.hasMetPlaceholders ||= verdicts.get(stored) ?? (await this.tryZeros(stored));
      return this.hasMetPlaceholders;
    });
  }

  private async tryZeros(stored: SheetData): Promise<boolean> {
    const { job } = this;
    const { sheets, asksForCalculation = false } = job.file.reader;
    const doubted = (sheet: SheetData): SheetData =>
      withoutDoubtedResults(sheet, "missing", asksForCalculation || hasOnlyZeros(sheet));
    const load = async (index: number): Promise<SheetData> => doubted(await job.storedSheet(sheets[index]));
    // The date on which the file was saved is not known, so what depends on it proves nothing.
    this.trial ??= await this.newCalculation({ load, inputs: [], doubtsAll: false, now: undefined, isTrial: true });
    const isDisproved = await areZerosDisproved(this.trial, stored, doubted(stored));
    // Zeros that there was no time to check are not passed on in silence.
    if (this.deadline.isUsedUp) return true;
    verdicts.set(stored, isDisproved);
    return isDisproved;
  }

  private async calculate(saved: SheetData): Promise<SheetData> {
    const { job } = this;
    const known = completed.get(job.file.reader) ?? new Map<string, WeakRef<SheetData>>();
    completed.set(job.file.reader, known);
    const key = `${job.calculateMode} ${job.today} ${saved.info.index}`;
    const earlier = known.get(key)?.deref();
    if (earlier) return earlier;
    this.calculation ??= await this.start();
    const open = await this.calculation.open(saved.info.index, saved);
    await this.calculation.settleSheet(open);
    const sheet = await withResults(open, builderFor(job, saved.info));
    await addFormulaLinks(sheet, job.limits, job.pacer);
    if (!this.deadline.isUsedUp) known.set(key, weakRef(sheet));
    return sheet;
  }

  private async newCalculation(
    own: Pick<CalculationSetup, "load" | "inputs" | "reached" | "doubtsAll" | "now" | "isTrial">,
  ): Promise<Calculation> {
    const { file, limits, pacer } = this.job;
    const { dateSystem, calculation: settings } = file.reader;
    const scope = await scopeOf(file.reader);
    return new Calculation({
      ...own,
      scope,
      dateSystem,
      settings,
      maxCells: limits.maxCells,
      deadline: this.deadline,
      pacer,
    });
  }
}

/** Lets work that shares a calculation run one piece at a time. */
class Turns {
  private previous: Promise<unknown> = Promise.resolve();

  take<T>(work: () => Promise<T>): Promise<T> {
    const result = this.previous.then(work);
    this.previous = result.catch(() => {});
    return result;
  }
}
