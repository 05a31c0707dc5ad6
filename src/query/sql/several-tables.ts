import { failureOf, isFaultOfFile, type JobSet, unreadWarning } from "../../job/job-set.js";
import { SheetchunkError } from "../../model/errors.js";
import { listed } from "../../model/wording.js";
import type { TableOptions } from "../../options/options.js";
import { FILE_COLUMN, foldName, type NamedTable, sqlName } from "../table-names.js";
import { WorkbookNames, withAllRows, withoutExtension } from "../workbook-names.js";
import type { Catalog } from "./catalog.js";
import { CatalogSet } from "./catalog-set.js";
import { oneTableEach } from "./one-table-each.js";
import type { FlatStatement } from "./qualified-names.js";
import { type FoundTable, orTwin, type TableFinder } from "./table-finder.js";
import { MOST_LISTED_TABLES, tablesSentence, tablesText, tableText } from "./workbook-tables.js";

const DEFAULT_MOST_SEARCHED = 50;
/** An error lists the tables of so many workbooks. Of more, it lists only the names. */
const MOST_DESCRIBED = 5;

/** One way to take a name: as some workbooks and a table in each, or as workbooks that have one table. */
interface NameReading {
  readonly spelt: string;
  readonly workbooks: readonly string[];
  readonly table: string | undefined;
}

/** The tables of a query over several workbooks: shop.Orders, rates, Orders and *.Orders. */
export class SeveralTables implements TableFinder {
  private readonly names: WorkbookNames;
  private readonly catalogs: CatalogSet;
  /** Those found so far, each as an error would list it. */
  private readonly inUse = new Set<string>();
  private readonly unread = new Set<string>();

  constructor(
    private readonly jobs: JobSet,
    private readonly statement: FlatStatement,
    options: TableOptions,
  ) {
    this.names = new WorkbookNames(jobs.workbooks.names);
    this.catalogs = new CatalogSet(jobs, options);
  }

  find(name: string): Promise<FoundTable[]> {
    const parts = this.partsOf(name);
    return orTwin(parts[parts.length - 1], async (last, isTwin) => {
      for (const reading of this.readingsOf([...parts.slice(0, -1), last])) {
        const found = await (isPattern(reading) ? this.stacked(reading, isTwin) : this.named(reading, isTwin));
        if (found.length > 0) return found;
      }
      return parts.length === 1 ? this.anywhere(last, isTwin) : [];
    });
  }

  async choices(missing: string | undefined): Promise<string> {
    if (missing === undefined && this.inUse.size > 0) return tablesSentence([...this.inUse]);
    const { names } = this.jobs.workbooks;
    const [reading] = missing === undefined ? [] : this.readingsOf(this.partsOf(missing));
    if (reading) {
      const [workbook] = reading.workbooks;
      const spell = (table: string): string => this.names.inSql(workbook, table);
      return this.catalogs.read(workbook, (catalog) => tablesText(catalog, true, spell));
    }
    const spelt = names.map((name) => this.names.inSql(name));
    const workbooks = `The workbooks are ${listed(spelt, MOST_LISTED_TABLES)}.`;
    if (names.length > MOST_DESCRIBED) return `Name a table with its workbook, as in ${spelt[0]}.Sheet1. ${workbooks}`;
    const tables: string[] = [];
    for (const name of names) {
      const own = await this.lookInto(name, (catalog) => catalog.firstTables(MOST_LISTED_TABLES));
      tables.push(...(own ?? []).map((table) => tableText(this.names.inSql(name, table.name), table)));
    }
    return `${workbooks} ${tablesSentence(tables)}`;
  }

  private partsOf(name: string): readonly string[] {
    return this.statement.parts.get(foldName(name)) ?? [name];
  }

  /** The likeliest first. A file's name has dots of its own, and a caller may quote all of "shop.Orders". */
  private readingsOf(parts: readonly string[]): NameReading[] {
    const whole = parts.join(".");
    const dots = Array.from(whole.matchAll(/\./g), ({ index }) => index).reverse();
    const isQualified = parts.length > 1 && withoutExtension(whole) === whole;
    const cuts = new Set([isQualified ? parts.slice(0, -1).join(".").length : whole.length, whole.length, ...dots]);
    return [...cuts].flatMap((cut) => {
      const [spelt, table] = [whole.slice(0, cut), cut < whole.length ? whole.slice(cut + 1) : undefined];
      const workbooks = this.names.called(spelt);
      return workbooks.length > 0 ? { spelt, workbooks, table } : [];
    });
  }

  private async named({ spelt, workbooks, table }: NameReading, isTwin: boolean): Promise<FoundTable[]> {
    if (workbooks.length > 1) {
      const choices = listed(workbooks.map((name) => this.names.inSql(name, table)));
      throw new SheetchunkError(
        "AMBIGUOUS_TABLE",
        `Several workbooks are called ${sqlName(spelt)}. Write one of ${choices}.`,
      );
    }
    const found = await this.catalogs.read(workbooks[0], (catalog) =>
      this.tablesIn(workbooks[0], catalog, table, isTwin),
    );
    return found.length === 1 ? [this.use(found[0])] : [];
  }

  /** A table that the statement names without its workbook. */
  private async anywhere(table: string, isTwin: boolean): Promise<FoundTable[]> {
    const { names, mostSearched = DEFAULT_MOST_SEARCHED } = this.jobs.workbooks;
    const found: FoundTable[] = [];
    for (const name of names.length <= mostSearched ? names : this.names.called(table).slice(0, mostSearched)) {
      const own = (await this.lookInto(name, (catalog) => this.tablesIn(name, catalog, table, isTwin))) ?? [];
      if (own.length === 0) this.catalogs.release(name);
      if (found.push(...own) > MOST_LISTED_TABLES) break;
    }
    if (found.length <= 1) return found.map((one) => this.use(one));
    const spelt = (name: string): string => (isTwin ? withAllRows(name) : name);
    const choices = found.slice(0, MOST_LISTED_TABLES).map((one) => spelt(this.spelling(one)));
    const all = spelt(`*.${sqlName(table)}`);
    const message = `Several workbooks have a table ${sqlName(table)}. Write one of ${choices.join(", ")}${found.length > choices.length ? ", …" : ""}; or ${all} for all of them as one table, in which ${FILE_COLUMN} names the workbook.`;
    throw new SheetchunkError("AMBIGUOUS_TABLE", message);
  }

  private async stacked({ spelt, workbooks, table }: NameReading, isTwin: boolean): Promise<FoundTable[]> {
    const pattern = spelt === "*" ? spelt : sqlName(spelt);
    const name = table === undefined ? pattern : `${pattern}.${sqlName(table)}`;
    const candidates: FoundTable[][] = [];
    const lacking: string[] = [];
    for (const workbook of workbooks) {
      const own = await this.catalogs.read(workbook, (catalog) =>
        this.tablesIn(workbook, catalog, table, isTwin, MOST_LISTED_TABLES),
      );
      if (own.length === 0) {
        lacking.push(workbook);
        this.catalogs.release(workbook);
        continue;
      }
      candidates.push(own);
      if (own.length === 1) this.catalogs.keep(workbook);
      // Workbooks that have several tables as a rule need not all be read to say so.
      if (candidates.filter(({ length }) => length > 1).length > candidates.length / 2 + 1) break;
    }
    const spelling = { pattern, of: (one: FoundTable): string => this.spelling(one) };
    const isWhole = candidates.length + lacking.length === workbooks.length;
    const found = oneTableEach(candidates, isWhole, spelling, this.jobs.warn).map((one) =>
      this.use({ ...one, isStacked: true, twinName: withAllRows(name) }),
    );
    if (found.length > 0 && lacking.length > 0) {
      const what = table === undefined ? "no table" : `no table ${sqlName(table)}`;
      const message = `${name} has no rows from ${listed(lacking)}, in which there is ${what}.`;
      this.jobs.warn({ code: "TABLES_DIFFER", message, ...(lacking.length === 1 && { workbook: lacking[0] }) });
    }
    return found;
  }

  /** The table of a name; or without a name, the first tables, of which two tell that there are several. */
  private async tablesIn(
    workbook: string,
    catalog: Catalog,
    table: string | undefined,
    isTwin: boolean,
    count = 2,
  ): Promise<FoundTable[]> {
    const tables: NamedTable[] =
      table === undefined ? await catalog.firstTables(count) : [(await catalog.find(table)) ?? []].flat();
    return tables.map((named) => {
      const twinName = withAllRows(this.names.inSql(workbook, table === undefined ? undefined : named.name));
      return { named, job: catalog.job, workbook, isTwin, twinName };
    });
  }

  /** For a workbook that the statement does not name, and so may not need. */
  private async lookInto<Result>(
    workbook: string,
    work: (catalog: Catalog) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await this.catalogs.read(workbook, work);
    } catch (error) {
      if (!isFaultOfFile(error)) throw error;
      if (!this.unread.has(workbook)) this.jobs.warn(unreadWarning(failureOf(workbook, error)));
      this.unread.add(workbook);
      return undefined;
    }
  }

  private use(found: FoundTable): FoundTable {
    this.catalogs.keep(found.workbook as string);
    this.inUse.add(tableText(this.spelling(found), found.named));
    return found;
  }

  private spelling({ workbook, named }: FoundTable): string {
    return this.names.inSql(workbook as string, named.name);
  }
}

function isPattern({ spelt }: NameReading): boolean {
  return spelt.includes("*");
}
