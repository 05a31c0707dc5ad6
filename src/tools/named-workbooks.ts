import { openWorkbook } from "../api/open-workbook.js";
import { SheetchunkError } from "../model/errors.js";
import { counted, listed } from "../model/wording.js";
import type { Workbook } from "../model/workbook.js";
import { type FileSource, type Source, sourceName, sourcePath } from "../open/source.js";
import { filesByWorkbook } from "../open/workbook-file.js";
import type { OpenOptions } from "../options/options.js";
import { fileStamp } from "../platform/files.js";
import type { Outline } from "../query/outline.js";
import { type AllowedWorkbooks, passesFilter } from "./allowed-workbooks.js";
import { WorkbookCache } from "./workbook-cache.js";

/** One workbook or a list, each under its file's name; or workbooks under names of your choice. */
export type Workbooks = Source | readonly Source[] | Readonly<Record<string, Source>>;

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
  ) {
    this.sources = byName(workbooks);
    const names = [...this.sources.keys()];
    const quoted = listed(
      names.map((name) => JSON.stringify(name)),
      MOST_LISTED,
    );
    this.only = names.length === 1 ? names[0] : undefined;
    this.hint = this.only ? `The only one is ${quoted}.` : `One of ${quoted}.`;
  }

  async list(filter: string): Promise<Outline> {
    const names = [...this.sources.keys()].filter((name) => passesFilter(name, filter));
    return [{ heading: counted(names.length, "workbook"), lines: names }];
  }

  async open(name: string): Promise<Workbook> {
    const source = this.sources.get(name);
    if (source === undefined) {
      throw new SheetchunkError("FILE_NOT_FOUND", `There is no workbook ${JSON.stringify(name)}. ${this.hint}`);
    }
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
}

function byName(workbooks: Workbooks): Map<string, Source> {
  const entries = isRecord(workbooks) ? Object.entries(workbooks) : listedByName([workbooks ?? []].flat() as Source[]);
  const sources = new Map(entries);
  if (sources.size === 0) throw new SheetchunkError("INVALID_OPTION", "The tools need at least one workbook.");
  if (sources.size === entries.length && !sources.has("")) return sources;
  const message = 'Each workbook needs a name of its own. Pass them as { "march.xlsx": first, "april.xlsx": second }.';
  throw new SheetchunkError("INVALID_OPTION", message);
}

function listedByName(sources: readonly Source[]): [string, Source][] {
  const nameOf = (source: Source): string =>
    filesByWorkbook.get(source as Workbook)?.name ?? sourceName(source as FileSource);
  return sources.map((source) => [nameOf(source) || (sources.length === 1 ? "workbook" : ""), source]);
}

function isRecord(workbooks: Workbooks): workbooks is Readonly<Record<string, Source>> {
  const isPlain = Object.prototype.toString.call(workbooks) === "[object Object]";
  return isPlain && !filesByWorkbook.has(workbooks as Workbook) && !(Symbol.asyncIterator in (workbooks as object));
}
