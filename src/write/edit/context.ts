import type { Job } from "../../job/job.js";
import { GRID_ROWS, LAST_ROW, type Rect } from "../../model/address.js";
import type { DateSystem } from "../../model/dates.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { OpenOptions } from "../../options/options.js";
import type { Pacer } from "../../platform/pacer.js";
import { findSheet } from "../../select/choose-sheets.js";
import { findArea } from "../../select/find-area.js";
import { onGrid } from "../excel-rules.js";
import { protectedRefusal, refusal } from "../operation-error.js";
import { PackageParts } from "../package/package-parts.js";
import { findTag } from "../package/tag.js";
import type { CellMove } from "../saved/moves.js";
import { openVersion } from "../saved/version.js";

/** Cells of a sheet, which is spelt as the file spells it. */
export interface SheetRange {
  readonly sheet: string;
  readonly rect: Rect;
}

/** The workbook as the operations so far have left it. */
export class EditContext {
  readonly pacer: Pacer;
  readonly dateSystem: DateSystem;
  readonly moves: CellMove[] = [];
  /** The name of the operation before this one. */
  previous: string | undefined;
  /** From the first change on. */
  private unpacked: PackageParts | undefined;
  private reading: { job: Job; sheets: Map<string, SheetData>; isCurrent: boolean } | undefined;

  /** @param call The job of the whole call, on the workbook as it was given. */
  constructor(
    private readonly original: Uint8Array,
    readonly call: Job,
    readonly options: OpenOptions,
    readonly ignoresProtection: boolean,
  ) {
    this.pacer = call.pacer;
    this.dateSystem = call.file.reader.dateSystem;
  }

  /**
   * The package's XML, to be changed before the next `read`.
   * @param reach "cells" if its sheets, names, tables and merges will stay as they are.
   */
  async parts(reach: "cells" | "outline"): Promise<PackageParts> {
    const { limits, signal } = this.call;
    this.unpacked ??= await PackageParts.open(this.original, { name: "", limits, signal, warn() {} });
    if (this.reading && reach === "cells") this.reading.isCurrent = false;
    else this.reading = undefined;
    return this.unpacked;
  }

  bytes(): Uint8Array {
    return this.unpacked?.pack() ?? this.original;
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
    if (rect.top > GRID_ROWS || (rect.bottom > GRID_ROWS && rect.bottom !== LAST_ROW)) {
      throw refusal(`${reference} goes past row ${GRID_ROWS}, the last that Excel has.`);
    }
    return { sheet: job.file.reader.sheets[sheet].name, rect: onGrid(rect) };
  }

  /** Whether a sheet's protection stands in the way. */
  isProtected(sheetXml: string): boolean {
    return !this.ignoresProtection && (findTag(sheetXml, "sheetProtection")?.flag("sheet") ?? false);
  }

  refuseProtected(name: string, sheetXml: string): void {
    if (this.isProtected(sheetXml)) throw protectedRefusal(`The sheet "${name}" is protected`);
  }

  private async lastReading(): Promise<NonNullable<EditContext["reading"]>> {
    if (!this.reading) {
      const job = await openVersion(this.bytes(), { ...this.options, limits: this.call.limits });
      this.reading = { job, sheets: new Map(), isCurrent: true };
    }
    return this.reading;
  }
}
