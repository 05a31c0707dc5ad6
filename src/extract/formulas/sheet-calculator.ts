import { Calculation, type CalculationSetup } from "../../calculate/calculation.js";
import { withResults } from "../../calculate/with-results.js";
import { SheetBuilder } from "../../model/sheet-builder.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { SheetInfo } from "../../model/workbook.js";
import { addFormulaLinks } from "../../read/formula-links.js";
import type { Book } from "../book.js";
import type { Job } from "../job.js";
import { scopeOf } from "./book-scope.js";

/** For later calls on an open workbook. As its sheets do, they stay until memory is needed. */
const completed = new WeakMap<Book, Map<string, WeakRef<SheetData>>>();

export async function startCalculation(job: Job, inputs?: CalculationSetup["inputs"]): Promise<Calculation> {
  const { sheets, dateSystem } = job.book.reader;
  return new Calculation({
    scope: await scopeOf(job),
    dateSystem,
    load: (index) => job.savedSheet(sheets[index]),
    inputs,
    maxMs: job.limits.maxCalculationMs,
    pacer: job.pacer,
    signal: job.signal,
  });
}

export function builderFor({ book: { reader }, limits }: Job, info: SheetInfo): SheetBuilder {
  return new SheetBuilder({ info, limits, styles: reader.styles, dateSystem: reader.dateSystem });
}

/** Fills in the missing results of one call's sheets, which share what has been worked out and one time limit. */
export class SheetCalculator {
  private calculation: Calculation | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly job: Job) {}

  complete(saved: SheetData): Promise<SheetData> {
    const result = this.previous.then(() => this.calculate(saved));
    this.previous = result.catch(() => {});
    return result;
  }

  private async calculate(saved: SheetData): Promise<SheetData> {
    const { job } = this;
    const known = completed.get(job.book) ?? new Map<string, WeakRef<SheetData>>();
    completed.set(job.book, known);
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
