import { type JobSet, naming } from "../../job/job-set.js";
import { limitExceeded } from "../../model/limits.js";
import type { Warn, Warning } from "../../model/warnings.js";
import type { TableOptions } from "../../options/options.js";
import { optionsWithin } from "../../select/options-for-several.js";
import { Catalog } from "./catalog.js";

interface OpenCatalog {
  readonly catalog: Catalog;
  /** Its warnings, until the statement turns out to need the workbook. */
  readonly held: Warning[];
}

/** The catalogs of several workbooks. One that is only looked into raises no warning, and does not stay in memory. */
export class CatalogSet {
  private readonly open = new Map<string, OpenCatalog>();
  private readonly kept = new Set<string>();
  private readonly errors = new Map<string, unknown>();

  constructor(
    private readonly jobs: JobSet,
    private readonly options: TableOptions,
  ) {}

  async read<Result>(workbook: string, work: (catalog: Catalog) => Promise<Result>): Promise<Result> {
    const { catalog } = this.open.get(workbook) ?? (await this.start(workbook));
    return naming(workbook, () => catalog.job.run(() => work(catalog)));
  }

  /** For a workbook that the statement needs. All that is kept counts towards one `maxCells`. */
  keep(workbook: string): void {
    this.kept.add(workbook);
    for (const warning of this.open.get(workbook)?.held.splice(0) ?? []) this.jobs.warn(warning);
    const sheets = [...this.kept].flatMap((name) => this.open.get(name)?.catalog.readSheets ?? []);
    const cellCount = sheets.reduce((count, { sheet }) => count + sheet.cells.count, 0);
    const { limits } = this.jobs;
    if (cellCount > limits.maxCells) throw limitExceeded(limits, "maxCells", "What the query reads");
  }

  /** For a workbook that has turned out to lack a table. One that cannot be opened twice stays. */
  release(workbook: string): void {
    if (!this.kept.has(workbook) && this.open.get(workbook)?.catalog.job.file.path) this.open.delete(workbook);
  }

  private async start(workbook: string): Promise<OpenCatalog> {
    if (this.errors.has(workbook)) throw this.errors.get(workbook);
    const held: Warning[] = [];
    const warn: Warn = (warning) => (this.kept.has(workbook) ? this.jobs.warn(warning) : void held.push(warning));
    try {
      const job = await this.jobs.start(workbook, warn);
      const options = optionsWithin(job.file.reader.sheets, this.options);
      const opened = { catalog: await naming(workbook, () => job.run(() => Catalog.open(job, options))), held };
      this.open.set(workbook, opened);
      return opened;
    } catch (error) {
      this.errors.set(workbook, error);
      throw error;
    }
  }
}
