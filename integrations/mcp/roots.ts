import { stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { SheetchunkError } from "../../src/index.js";
import { isInside, realPathOf } from "../../src/ingest/scan/places.js";
import { EXTENSIONS, isCompanionFile } from "../documents.js";

interface Root {
  /** Absolute, as the user spelt it. */
  readonly given: string;
  /** With its links followed. */
  readonly real: string;
}

/** The folders that are served. Every path that a client sends passes through `locate` or `locateNew`. */
export class Roots {
  private constructor(private readonly roots: readonly Root[]) {}

  static async of(folders: readonly string[]): Promise<Roots> {
    if (!Array.isArray(folders) || folders.length === 0 || !folders.every((one) => typeof one === "string" && one)) {
      throw new SheetchunkError("INVALID_OPTION", "The option roots must list one or more folders.");
    }
    return new Roots(await Promise.all(folders.map(rootOf)));
  }

  get folders(): string[] {
    return [...new Set(this.roots.map(({ real }) => real))];
  }

  /** The real path of a spreadsheet in a root. A file outside gets the same answer as one that does not exist. */
  async locate(name: string): Promise<string> {
    for (const { real: folder } of this.roots) {
      const target = await this.realPathInside(resolve(folder, name));
      if (target && isSpreadsheet(target)) return target;
    }
    const message = `There is no spreadsheet ${JSON.stringify(name)} in the folders that are served. Call list_workbooks for the names.`;
    throw new SheetchunkError("FILE_NOT_FOUND", message);
  }

  /** The real path for a new file, in the first root that has its folder. */
  async locateNew(name: string): Promise<string> {
    for (const { real } of this.roots) {
      const folder = await this.realPathInside(dirname(resolve(real, name)));
      if (folder) return join(folder, basename(name));
    }
    const message = `The folder of ${JSON.stringify(name)} is not one of those that are served. Give a name with no folder, or one beside a file of list_workbooks.`;
    throw new SheetchunkError("SAVE_REFUSED", message);
  }

  private async realPathInside(path: string): Promise<string | undefined> {
    // Judged by its spelling first, so that a path elsewhere, such as a network share, is never even looked up.
    if (!this.roots.some(({ given, real }) => isInside(given, path) || isInside(real, path))) return undefined;
    const target = await realPathOf(path);
    return target && this.roots.some(({ real }) => isInside(real, target)) ? target : undefined;
  }
}

/** Any text reads as CSV, so without this a client could read a folder's keys and settings. */
export function isSpreadsheet(path: string): boolean {
  return EXTENSIONS.includes(extname(path).slice(1).toLowerCase()) && !isCompanionFile(path);
}

async function rootOf(folder: string): Promise<Root> {
  const real = await realPathOf(folder);
  if (real && (await stat(real)).isDirectory()) return { given: resolve(folder), real };
  throw new SheetchunkError("FILE_NOT_FOUND", `The root ${JSON.stringify(folder)} is not a folder. Check the path.`);
}
