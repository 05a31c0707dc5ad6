import { constants, type Dirent } from "node:fs";
import { open, readdir, stat } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import { type OpenOptions, openWorkbook, SheetchunkError, type Workbook } from "../../src/index.js";
import { fileStamp, stampOf } from "../../src/platform/files.js";
import {
  type AllowedWorkbooks,
  type ListedWorkbook,
  passesFilter,
  type WorkbookListing,
} from "../../src/tools/allowed-workbooks.js";
import { WorkbookCache } from "../../src/tools/workbook-cache.js";
import { FolderSaves } from "./folder-saves.js";
import { isSpreadsheet, type Roots } from "./roots.js";

/** A root may be a whole home folder. */
const MOST_LISTED_FILES = 2000;
const MOST_SEARCHED_FOLDERS = 20_000;
/** A link put in the file's place is not followed, and a pipe does not block. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** The spreadsheets under some folders, by their paths: relative ones if there is one folder. */
export class FolderWorkbooks implements AllowedWorkbooks {
  readonly hint = "Its path, as list_workbooks gives it.";
  readonly savePlace: FolderSaves;
  private readonly cache = new WorkbookCache();

  constructor(
    private readonly roots: Roots,
    private readonly options: OpenOptions,
  ) {
    this.savePlace = new FolderSaves(roots);
  }

  /** The nearest folders first, so that a search that is cut short has the likeliest files. */
  async list(filter: string): Promise<WorkbookListing> {
    const { folders } = this.roots;
    const queue = [...folders];
    const found = new Map<string, ListedWorkbook>();
    let searched = 0;
    while (searched < Math.min(queue.length, MOST_SEARCHED_FOLDERS) && found.size < MOST_LISTED_FILES) {
      const folder = queue[searched++];
      for (const entry of await entriesOf(folder)) {
        const path = join(folder, entry.name);
        const name = folders.length === 1 ? relative(folders[0], path).replaceAll(sep, "/") : path;
        if (entry.isDirectory()) queue.push(path);
        else if (isSpreadsheet(path) && passesFilter(name, filter)) {
          const listed = await this.listed(name, path);
          if (listed) found.set(name, listed);
        }
      }
    }
    return { workbooks: [...found.values()], isComplete: searched === queue.length };
  }

  async versionOf(name: string): Promise<string> {
    return fileStamp(await this.roots.locate(name));
  }

  async open(name: string): Promise<Workbook> {
    const path = await this.roots.locate(name);
    return this.cache.get(path, await fileStamp(path), () => this.read(name, path));
  }

  tidy(): void {
    this.cache.tidy();
  }

  /** None for a link that leads out of the roots. */
  private async listed(name: string, path: string): Promise<ListedWorkbook | undefined> {
    const located = this.roots.locate(path);
    const stats = await located.then((target) => stat(target)).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const facts = `${Math.ceil(stats.size / 1000)} kB\tmodified ${stats.mtime.toISOString().slice(0, 10)}`;
    return { name, version: stampOf(stats), facts };
  }

  /** The file is checked again once it is open, as a folder on its way may have been swapped for a link meanwhile. */
  private async read(name: string, path: string): Promise<Workbook> {
    const unreadable = (cause?: unknown): SheetchunkError => {
      const message = `${JSON.stringify(name)} is being written, is not a plain file, or may not be read. Try again, or tell the user.`;
      return new SheetchunkError("FILE_UNREADABLE", message, { cause });
    };
    const handle = await open(path, OPEN_FLAGS).catch((cause: unknown) => Promise.reject(unreadable(cause)));
    try {
      const stats = await handle.stat();
      if (!stats.isFile() || stampOf(stats) !== (await fileStamp(await this.roots.locate(name)))) throw unreadable();
      const bytes = handle.createReadStream({ autoClose: false, highWaterMark: 1 << 20 });
      return await openWorkbook(bytes, { ...this.options, name: basename(path) });
    } finally {
      await handle.close();
    }
  }
}

async function entriesOf(folder: string): Promise<Dirent[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const shown = entries.filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
  return shown.sort((a, b) => (a.name < b.name ? -1 : 1));
}
