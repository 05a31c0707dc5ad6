import type { Job } from "../../job/job.js";
import { GRID_COLUMNS, GRID_ROWS, LAST_ROW, type Rect } from "../../model/address.js";
import type { DateSystem } from "../../model/dates.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { OpenOptions } from "../../options/options.js";
import { type ExcelizeInstance, startExcelize } from "../../platform/excelize.js";
import type { Pacer } from "../../platform/pacer.js";
import { findSheet } from "../../select/choose-sheets.js";
import { findArea } from "../../select/find-area.js";
import type { Move } from "../saved/moves.js";
import { openVersion } from "../saved/version.js";
import { type Excelize, type ExcelizeFile, openInExcelize, saveInExcelize } from "./excelize-file.js";
import { protectedRefusal, refusal } from "./operation-error.js";
import { PackageParts } from "./package-parts.js";
import { findTag } from "./xml/tag.js";
import { type StoredSheet, sheetPartsOf } from "./xml/workbook-xml.js";

/** Cells of a sheet, which is spelt as the file spells it. */
export interface SheetRange {
  readonly sheet: string;
  readonly rect: Rect;
}

const CHANGES_NOTHING = /^(?:Get|Search|WriteToBuffer)/;
/** After these calls the sheets, names, tables and merges are still as they were read. */
const KEEPS_OUTLINE =
  /^(?:SetCell|SetCol|SetRow|New\w*Style|SetSheetDimension|SetPanes|SetConditional|AddData|AddComment)/;

/**
 * The workbook as the operations so far have left it. It is held as `parts`, or in excelize as `file`, and asking for
 * the one gives up the other.
 */
export class EditContext {
  readonly pacer: Pacer;
  readonly dateSystem: DateSystem;
  readonly moves: Move[] = [];
  /** The name of the operation before this one. */
  previous: string | undefined;
  private instance: ExcelizeInstance | undefined;
  private opened: ExcelizeFile | undefined;
  /** The package as excelize was given it. */
  private given: Uint8Array;
  private sheets: readonly StoredSheet[] = [];
  private unpacked: PackageParts | undefined;
  /** Undefined while there are changes that are not in it. */
  private saved: Uint8Array | undefined;
  private reading: { job: Job; sheets: Map<string, SheetData>; isCurrent: boolean } | undefined;
  private protectedSheets: readonly string[] = [];

  /** @param call The job of the whole call, on the workbook as it was given. */
  constructor(
    bytes: Uint8Array,
    readonly call: Job,
    readonly options: OpenOptions,
    readonly ignoresProtection: boolean,
  ) {
    this.saved = bytes;
    this.given = bytes;
    this.pacer = call.pacer;
    this.dateSystem = call.file.reader.dateSystem;
  }

  /** Before an operation that uses `file`. */
  async prepareExcelize(): Promise<void> {
    this.instance ??= await startExcelize();
    if (this.opened) return;
    const parts = await this.currentParts();
    const isProtected = ({ part }: StoredSheet): boolean => part !== "" && this.isProtected(parts.text(part));
    this.sheets = sheetPartsOf(parts);
    this.protectedSheets = this.sheets.flatMap((sheet) => (isProtected(sheet) ? sheet.name : []));
  }

  get excelize(): Excelize {
    return this.instance?.calls as Excelize;
  }

  /** Not to be kept across `parts` or `rewrite`, after which it is another. */
  get file(): ExcelizeFile {
    if (!this.opened) this.given = this.bytes();
    this.opened ??= openInExcelize(this.excelize, this.given, (call, sheet) => {
      if (CHANGES_NOTHING.test(call)) return;
      if (this.protectedSheets.includes(sheet as string)) throw protectedRefusal(`The sheet "${sheet}" is protected`);
      this.unpacked = undefined;
      this.changed(KEEPS_OUTLINE.test(call) ? "cells" : "outline");
    });
    return this.opened;
  }

  /**
   * The package's XML, to be changed before the next `read`.
   * @param reach "cells" if its sheets, names, tables and merges will stay as they are.
   */
  async parts(reach: "cells" | "outline"): Promise<PackageParts> {
    const parts = await this.currentParts();
    this.opened = undefined;
    this.changed(reach);
    return parts;
  }

  /** Changes the package's XML, where excelize has no call or a wrong one. */
  async rewrite(change: (parts: PackageParts) => void | Promise<void>): Promise<void> {
    const parts = await this.unpack();
    await change(parts);
    if (!parts.isChanged) return;
    this.unpacked = parts;
    await this.parts("outline");
  }

  bytes(): Uint8Array {
    this.saved ??= this.unpacked?.pack() ?? saveInExcelize(this.excelize, this.file, this.given, this.sheets);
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
    if (rect.top > GRID_ROWS || (rect.bottom > GRID_ROWS && rect.bottom !== LAST_ROW)) {
      throw refusal(`${reference} goes past row ${GRID_ROWS}, the last that Excel has.`);
    }
    const onGrid = { ...rect, bottom: Math.min(rect.bottom, GRID_ROWS), right: Math.min(rect.right, GRID_COLUMNS) };
    return { sheet: job.file.reader.sheets[sheet].name, rect: onGrid };
  }

  /** Whether a sheet's protection stands in the way. */
  isProtected(sheetXml: string): boolean {
    return !this.ignoresProtection && (findTag(sheetXml, "sheetProtection")?.flag("sheet") ?? false);
  }

  close(): void {
    this.instance?.stop();
  }

  private changed(reach: "cells" | "outline"): void {
    this.saved = undefined;
    if (this.reading && reach === "cells") this.reading.isCurrent = false;
    else this.reading = undefined;
  }

  private async currentParts(): Promise<PackageParts> {
    this.unpacked ??= await this.unpack();
    return this.unpacked;
  }

  private unpack(): Promise<PackageParts> {
    const { limits, signal } = this.call;
    return PackageParts.open(this.bytes(), { name: "", limits, signal, warn() {} });
  }

  private async lastReading(): Promise<NonNullable<EditContext["reading"]>> {
    if (!this.reading) {
      const job = await openVersion(this.bytes(), { ...this.options, limits: this.call.limits });
      this.reading = { job, sheets: new Map(), isCurrent: true };
    }
    return this.reading;
  }
}
