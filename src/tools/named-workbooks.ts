import { openWorkbook } from "../api/open-workbook.js";
import { SheetchunkError } from "../model/errors.js";
import { listed } from "../model/wording.js";
import type { Workbook } from "../model/workbook.js";
import { isSeveral, nameSources, type Sources } from "../open/named-sources.js";
import { type FileSource, type Source, sourcePath } from "../open/source.js";
import type { OpenOptions } from "../options/options.js";
import { fileStamp } from "../platform/files.js";
import { type AllowedWorkbooks, passesFilter, type WorkbookListing } from "./allowed-workbooks.js";
import { WorkbookCache } from "./workbook-cache.js";

/** One workbook or a list, each under its file's name; or workbooks under names of your choice. */
export type Workbooks = Source | Sources;

const MOST_LISTED = 20;

/** The workbooks that the caller has named. */
export class NamedWorkbooks implements AllowedWorkbooks {
  readonly hint: string;
  readonly only: string | undefined;
  private readonly sources: ReadonlyMap<string, Source>;
  /** A stream can be read only once, so what is not a file stays open. */
  private readonly opened = new Map<string, Promise<Workbook>>();
  private readonly cache = new WorkbookCache();

  constructor(
    workbooks: Workbooks,
    private readonly options: OpenOptions,
    mayBeNone = false,
  ) {
    const isNone = mayBeNone && isSeveral(workbooks) && Object.keys(workbooks).length === 0;
    this.sources = isNone ? new Map() : nameSources(workbooks);
    const names = [...this.sources.keys()];
    const quoted = listed(
      names.map((name) => JSON.stringify(name)),
      MOST_LISTED,
    );
    this.only = names.length === 1 ? names[0] : undefined;
    if (isNone) this.hint = "The user gave none.";
    else this.hint = this.only ? `The only one is ${quoted}.` : `One of ${quoted}.`;
  }

  async list(filter: string): Promise<WorkbookListing> {
    const names = [...this.sources.keys()].filter((name) => passesFilter(name, filter));
    const workbooks = await Promise.all(names.map(async (name) => ({ name, version: await this.versionOf(name) })));
    return { workbooks, isComplete: true };
  }

  /** A file that is missing has a version too, so that a search can say why it was not read. */
  async versionOf(name: string): Promise<string> {
    const path = sourcePath(this.sourceOf(name) as FileSource);
    return path === undefined ? "" : fileStamp(path).catch(() => "missing");
  }

  async open(name: string): Promise<Workbook> {
    const source = this.sourceOf(name);
    const open = (): Promise<Workbook> => openWorkbook(source, { ...this.options, name });
    const path = sourcePath(source as FileSource);
    if (path !== undefined) return this.cache.get(name, await fileStamp(path), open);
    const opening = this.opened.get(name) ?? open();
    this.opened.set(name, opening);
    return this.cache.get(name, "", () => opening);
  }

  tidy(): void {
    this.cache.tidy();
  }

  private sourceOf(name: string): Source {
    const source = this.sources.get(name);
    if (source !== undefined) return source;
    throw new SheetchunkError("FILE_NOT_FOUND", `There is no workbook ${JSON.stringify(name)}. ${this.hint}`);
  }
}
