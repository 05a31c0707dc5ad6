import type { Job } from "../../job/job.js";
import type { SheetInfo } from "../../model/sheet-info.js";
import type { TextOptions } from "../../options/options.js";
import { type LaidOutSheet, laidOutSheets } from "../../pipeline/laid-out-sheets.js";
import { oneLine } from "../../render/clean-text.js";
import { findMarkedTable } from "../../select/given-layout.js";
import { select } from "../../select/select.js";
import { foldName, type NamedTable, nameTables, sheetStems, stemOf } from "../table-names.js";

export interface CataloguedSheet extends LaidOutSheet {
  readonly tables: readonly NamedTable[];
}

/** A workbook's tables by name. A sheet is read only when a name may be one of its tables'. */
export class Catalog {
  private readonly read = new Map<number, CataloguedSheet>();

  private constructor(
    readonly job: Job,
    private readonly options: TextOptions,
    /** With the hidden ones, which are read if they are named. */
    readonly sheets: readonly SheetInfo[],
  ) {}

  static async open(job: Job, options: TextOptions): Promise<Catalog> {
    const isNarrowed = options.sheets !== undefined || options.range !== undefined;
    return new Catalog(job, options, isNarrowed ? (await select(job, options)).sheets : job.file.reader.sheets);
  }

  async find(name: string): Promise<NamedTable | undefined> {
    const wanted = foldName(oneLine(name));
    for await (const info of this.sheetsThatMayHave(wanted)) {
      const { tables } = await this.sheet(info);
      const found = tables.find((one) => [one.name, one.declaredName].some((own) => own && foldName(own) === wanted));
      if (found) return found;
    }
    return undefined;
  }

  async sheet(info: SheetInfo): Promise<CataloguedSheet> {
    const known = this.read.get(info.index);
    if (known) return known;
    const { value } = await laidOutSheets(this.job, { ...this.options, sheets: info.index }).next();
    const { sheet, blocks } = value as LaidOutSheet;
    const catalogued = { sheet, blocks, tables: nameTables(this.job.file.reader.sheets, sheet, blocks) };
    this.read.set(info.index, catalogued);
    return catalogued;
  }

  /** Reads sheets until it has so many tables, or all there are. A hidden sheet counts only if the options chose it. */
  async firstTables(count: number): Promise<NamedTable[]> {
    const tables: NamedTable[] = [];
    for (const info of this.sheets) {
      if (tables.length < count && this.isInView(info)) tables.push(...(await this.sheet(info)).tables);
    }
    return tables;
  }

  /** Those read so far. */
  get readSheets(): CataloguedSheet[] {
    return [...this.read.values()];
  }

  private isInView({ state }: SheetInfo): boolean {
    return state === "visible" || this.sheets !== this.job.file.reader.sheets;
  }

  private async *sheetsThatMayHave(wanted: string): AsyncGenerator<SheetInfo> {
    const { reader } = this.job.file;
    const { sheetsByStem } = sheetStems(reader.sheets);
    const { layout } = this.options;
    const owner =
      sheetsByStem.get(wanted) ??
      sheetsByStem.get(stemOf(wanted)) ??
      findMarkedTable(layout, reader.sheets, wanted)?.sheet.index;
    for (const info of this.sheets) {
      if (info.index === owner) yield info;
      if (owner !== undefined) continue;
      // A function may give any name to a table.
      const mayHaveAny = typeof layout === "function" && this.isInView(info);
      const declared = mayHaveAny ? undefined : await reader.tablesOf?.(info.index);
      if (!declared || declared.some(({ name }) => foldName(name) === wanted)) yield info;
    }
  }
}
