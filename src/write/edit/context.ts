import { Job } from "../../job/job.js";
import { GRID_COLUMNS, GRID_ROWS, type Rect } from "../../model/address.js";
import type { DateSystem } from "../../model/dates.js";
import type { SheetData } from "../../model/sheet-data.js";
import { WorkbookFile } from "../../open/workbook-file.js";
import type { OpenOptions } from "../../options/options.js";
import type { ExcelizeInstance } from "../../platform/excelize.js";
import type { Pacer } from "../../platform/pacer.js";
import { findSheet } from "../../select/choose-sheets.js";
import { findArea } from "../../select/find-area.js";
import type { Move } from "../saved/moves.js";
import { type Excelize, type ExcelizeFile, openInExcelize } from "./excelize-file.js";
import { PackageParts } from "./package-parts.js";

/** Cells of a sheet, which is spelt as the file spells it. */
export interface SheetRange {
  readonly sheet: string;
  readonly rect: Rect;
}

const CHANGES_NOTHING = /^(?:Get|Search|WriteToBuffer)/;
/** After these calls the sheets, names, tables and merges are still as they were read. */
const KEEPS_OUTLINE =
  /^(?:SetCell|SetCol|SetRow|New\w*Style|SetSheetDimension|SetPanes|SetConditional|AddData|AddComment)/;

/** The workbook as the operations so far have left it. */
export class EditContext {
  readonly pacer: Pacer;
  readonly dateSystem: DateSystem;
  readonly moves: Move[] = [];
  private opened: ExcelizeFile | undefined;
  /** Undefined while excelize holds changes that it has not saved. */
  private saved: Uint8Array | undefined;
  private reading: { job: Job; sheets: Map<string, SheetData>; isCurrent: boolean } | undefined;

  constructor(
    private readonly instance: ExcelizeInstance,
    bytes: Uint8Array,
    private readonly first: Job,
    readonly options: OpenOptions,
  ) {
    this.saved = bytes;
    this.pacer = first.pacer;
    this.dateSystem = first.file.reader.dateSystem;
  }

  get excelize(): Excelize {
    return this.instance.calls as Excelize;
  }

  /** Not to be kept across `rewrite`, after which it is another. */
  get file(): ExcelizeFile {
    this.opened ??= openInExcelize(this.instance, this.bytes(), (call) => {
      if (CHANGES_NOTHING.test(call)) return;
      this.saved = undefined;
      if (this.reading && KEEPS_OUTLINE.test(call)) this.reading.isCurrent = false;
      else this.reading = undefined;
    });
    return this.opened;
  }

  bytes(): Uint8Array {
    this.saved ??= this.file.WriteToBuffer().buffer as Uint8Array;
    return this.saved;
  }

  /** The workbook in our own reader. After any change this costs a save, so prefer `outline`. */
  async read(): Promise<Job> {
    if (!this.reading?.isCurrent) this.reading = undefined;
    return this.outline();
  }

  /** As `read`, but only its sheets, names, tables and merges are sure to be current. */
  async outline(): Promise<Job> {
    return (await this.lastReading()).job;
  }

  /** A sheet of the last `read` or `outline`, with nothing calculated. */
  async sheet(name: string): Promise<SheetData> {
    const { job, sheets } = await this.lastReading();
    const sheet = sheets.get(name) ?? (await job.storedSheet(findSheet(job.file.reader.sheets, name)));
    sheets.set(name, sheet);
    return sheet;
  }

  /** The file's own spelling of a sheet's name. */
  async sheetName(name: string): Promise<string> {
    return findSheet((await this.outline()).file.reader.sheets, name).name;
  }

  /** What "Sheet!A1:B2", "Sheet!B:D", a defined name or a table's name means. */
  async range(reference: string): Promise<SheetRange> {
    const job = await this.outline();
    const { sheet, rect } = await findArea(job, reference);
    const onGrid = { ...rect, bottom: Math.min(rect.bottom, GRID_ROWS), right: Math.min(rect.right, GRID_COLUMNS) };
    return { sheet: job.file.reader.sheets[sheet].name, rect: onGrid };
  }

  /** Changes the package's XML, where excelize has no call or a wrong one. */
  async rewrite(change: (parts: PackageParts) => Promise<void>): Promise<void> {
    const { limits, signal } = this.first;
    const parts = await PackageParts.open(this.bytes(), { name: "", limits, signal, warn() {} });
    await change(parts);
    if (!parts.isChanged) return;
    this.saved = await parts.pack();
    this.opened = undefined;
    this.reading = undefined;
  }

  private async lastReading(): Promise<NonNullable<EditContext["reading"]>> {
    if (!this.reading) {
      // The size of the file was checked as it was given, and between operations it is not compressed.
      const limits = { ...this.first.limits, maxFileBytes: Number.POSITIVE_INFINITY };
      const options = { ...this.options, limits, name: "", onWarning() {}, onProgress: undefined };
      const job = new Job(await WorkbookFile.open(this.bytes(), options, true), options);
      this.reading = { job, sheets: new Map(), isCurrent: true };
    }
    return this.reading;
  }
}
