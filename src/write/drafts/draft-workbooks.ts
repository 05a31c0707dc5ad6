import { openWorkbook } from "../../api/open-workbook.js";
import type { Workbook } from "../../model/workbook.js";
import type { OpenOptions } from "../../options/options.js";
import { type AllowedWorkbooks, passesFilter, type WorkbookListing } from "../../tools/allowed-workbooks.js";
import { WorkbookCache } from "../../tools/workbook-cache.js";
import type { DraftShelf } from "./draft-shelf.js";

export const DRAFT_NAME = /\bdraft_[a-z\d]{6}\b(?!\.xl)/;
/** Each open one holds its sheets, which are far larger than its file. */
const MOST_OPEN = 4;

/** The workbooks that were given and the drafts, so that every reading tool works on a draft. */
export class DraftWorkbooks implements AllowedWorkbooks {
  readonly hint: string;
  private readonly cache = new WorkbookCache(MOST_OPEN);

  constructor(
    private readonly given: AllowedWorkbooks,
    private readonly shelf: DraftShelf,
    private readonly options: OpenOptions,
  ) {
    this.hint = `${given.hint} Or a draft's name.`;
  }

  async list(filter: string): Promise<WorkbookListing> {
    const drafts = this.shelf.all
      .filter(({ name, facts }) => passesFilter(`${name} ${facts}`, filter))
      .map(({ name, version, facts }) => ({ name, version: String(version), facts }));
    return { ...(await this.given.list(filter)), drafts };
  }

  async versionOf(name: string): Promise<string> {
    return isDraftName(name) ? String(this.shelf.named(name).version) : this.given.versionOf(name);
  }

  async open(name: string): Promise<Workbook> {
    if (!isDraftName(name)) return this.given.open(name);
    const { current, version } = this.shelf.named(name);
    const options = { ...this.options, name, onWarning: () => {} };
    return this.cache.get(name, String(version), () => openWorkbook(current.bytes, options));
  }

  tidy(): void {
    this.given.tidy();
    this.cache.tidy();
  }
}

export function isDraftName(name: string): boolean {
  return DRAFT_NAME.exec(name)?.[0] === name;
}
