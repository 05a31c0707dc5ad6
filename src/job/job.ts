import { type CalculateMode, hasOnlyZeros, lacksResults, withoutDoubtedResults } from "../calculate/missing.js";
import type { SheetCalculator } from "../calculate/sheet-calculator.js";
import { usesToday } from "../calculate/today.js";
import { withSource } from "../model/errors.js";
import type { Limits } from "../model/limits.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Warning } from "../model/warnings.js";
import type { Workbook } from "../model/workbook.js";
import type { FileSource, Source } from "../open/source.js";
import { filesByWorkbook, limitsOf, WorkbookFile } from "../open/workbook-file.js";
import { checkOptions } from "../options/check-options.js";
import type { OpenOptions } from "../options/options.js";
import { Pacer } from "../platform/pacer.js";
import { withFormulaPictures } from "../read/formula-pictures.js";
import type { SheetRequest } from "../read/load-sheet.js";
import type { ExtraRequest } from "../read/reader.js";
import type { GivenHabits } from "../read/text/column-survey.js";
import { withConditionalFormats } from "./conditional-formats.js";
import { asLimit } from "./engine-limits.js";
import { sumUpWarnings } from "./unheard-warnings.js";

/** Which of a call's sheets this is, for its progress. */
export interface SheetOrdinal {
  readonly at: number;
  readonly count: number;
}

/** One call of the library: its file, and where its warnings, progress and errors go. */
export class Job {
  readonly pacer: Pacer;
  readonly limits: Limits;
  readonly streamLimits: Limits;
  readonly signal: AbortSignal | undefined;
  readonly calculateMode: CalculateMode;
  readonly today: string | undefined;
  private ownCalculator: Promise<SheetCalculator> | undefined;
  /** False for a call that gives a text file's cells as they were typed, where doubt about their values is no news. */
  usesValues = true;
  private readonly unheard: Warning[] = [];

  /** @param told The warnings that the caller has had already. */
  constructor(
    readonly file: WorkbookFile,
    private readonly options: OpenOptions,
    private readonly told = new Set<Warning>(),
  ) {
    this.pacer = new Pacer(options.signal);
    this.limits = limitsOf(options, file.limits);
    this.streamLimits = limitsOf(options, file.streamLimits);
    this.signal = options.signal;
    this.calculateMode = options.calculate ?? file.defaults.calculate ?? "missing";
    this.today = options.today ?? file.defaults.today;
  }

  /** What the caller has said of numbers and dates that are written as text. */
  get habits(): GivenHabits {
    const { decimalSeparator = this.file.defaults.decimalSeparator, dateOrder = this.file.defaults.dateOrder } =
      this.options;
    return { decimalSeparator, dateOrder };
  }

  static async start(source: Source, options: OpenOptions): Promise<Job> {
    checkOptions(options);
    const file = filesByWorkbook.get(source as Workbook) ?? (await WorkbookFile.open(source as FileSource, options));
    return new Job(file, options);
  }

  /** Does the work, puts the file's name on any error of ours, and sums up the warnings that nobody heard. */
  async run<T>(work: () => Promise<T>): Promise<T> {
    try {
      this.passOn(this.file.warnings.values());
      return await work();
    } catch (error) {
      throw withSource(asLimit(error), this.file.label);
    } finally {
      this.sumUp();
    }
  }

  /** As `run`, for results that go out one by one. */
  async *stream<T>(results: AsyncIterable<T>): AsyncGenerator<T, void, undefined> {
    try {
      yield* results;
      this.passOn(this.file.warnings.values());
    } catch (error) {
      throw withSource(asLimit(error), this.file.label);
    } finally {
      this.sumUp();
    }
  }

  warn(warning: Warning): void {
    if (warning.code === "AMBIGUOUS_VALUES" && !this.usesValues) return;
    if (this.options.onWarning) this.options.onWarning(warning);
    else this.unheard.push(warning);
  }

  async sheet(info: SheetInfo, ordinal: SheetOrdinal = { at: 0, count: 1 }): Promise<SheetData> {
    const request = this.request(info, ordinal);
    const sheet = await this.savedSheet(info, request);
    request.onProgress?.(1);
    return withConditionalFormats(this, await this.calculated(sheet));
  }

  async calculated(sheet: SheetData): Promise<SheetData> {
    return withFormulaPictures(
      (await this.calculates(sheet)) ? await (await this.calculator()).complete(sheet) : sheet,
    );
  }

  /** None of the code that calculates is loaded for a file that has all its results. */
  calculator(): Promise<SheetCalculator> {
    this.ownCalculator ??= import("../calculate/sheet-calculator.js").then(
      ({ SheetCalculator }) => new SheetCalculator(this),
    );
    return this.ownCalculator;
  }

  /** A sheet as the file has it. */
  storedSheet(info: SheetInfo): Promise<SheetData> {
    return this.file.sheet({ info, limits: this.limits, pacer: this.pacer });
  }

  /** A sheet with nothing calculated. */
  async savedSheet(info: SheetInfo, request?: SheetRequest): Promise<SheetData> {
    const sheet = await (request ? this.file.sheet(request) : this.storedSheet(info));
    this.passOnFrom(sheet);
    if (!this.suspectsZeros(sheet)) return this.believed(sheet);
    return this.believed(sheet, await (await this.calculator()).hasPlaceholders(sheet));
  }

  /** Without the saved results that are placeholders, or that the caller wants calculated again. */
  believed(sheet: SheetData, hasPlaceholders = this.file.reader.asksForCalculation ?? false): SheetData {
    return withoutDoubtedResults(sheet, this.calculateMode, hasPlaceholders);
  }

  /** Only calculating can tell whether the sheet's zeros are results. */
  suspectsZeros(sheet: SheetData): boolean {
    return this.calculateMode === "missing" && !this.file.reader.asksForCalculation && hasOnlyZeros(sheet);
  }

  async calculates(sheet: SheetData): Promise<boolean> {
    if (this.calculateMode === "never" || !sheet.cells.formulas) return false;
    return lacksResults(sheet) || this.movesToday();
  }

  /** Saved results may depend on a date that the caller has changed. */
  async movesToday(): Promise<boolean> {
    if (this.today === undefined || this.calculateMode === "all") return false;
    return usesToday(this.file.reader, (info) => this.storedSheet(info));
  }

  request(info: SheetInfo, { at, count }: SheetOrdinal): SheetRequest {
    const { onProgress } = this.options;
    const report = (share: number): void => onProgress?.({ sheet: info.name, share: (at + share) / count });
    return { info, limits: this.limits, pacer: this.pacer, onProgress: report };
  }

  extraRequest(): ExtraRequest {
    return { limits: this.limits, pacer: this.pacer, warn: (warning) => this.warn(warning) };
  }

  /** Reports what reading a sheet brought to light. */
  passOnFrom(sheet: SheetData): void {
    this.passOn([...this.file.warnings.values(), ...sheet.facts.warnings]);
  }

  private passOn(warnings: Iterable<Warning>): void {
    for (const warning of warnings) {
      if (!this.told.has(warning)) this.warn(warning);
      this.told.add(warning);
    }
  }

  private sumUp(): void {
    sumUpWarnings(this.unheard.splice(0), this.file.label);
  }
}
