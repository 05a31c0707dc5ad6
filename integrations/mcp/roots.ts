import { stat } from "node:fs/promises";
import { extname, resolve } from "node:path";
import { SheetchunkError } from "../../src/index.js";
import { isInside, realPathOf } from "../../src/ingest/scan/places.js";
import { EXTENSIONS, isCompanionFile } from "../documents.js";

interface Root {
  /** Absolute, as the user spelt it. */
  readonly given: string;
  /** With its links followed. */
  readonly real: string;
}

/** The folders that are served. Every path that a client sends passes through `locate`. */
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
      const path = resolve(folder, name);
      // Judged by its spelling first, so that a path elsewhere, such as a network share, is never even looked up.
      if (!this.roots.some(({ given, real }) => isInside(given, path) || isInside(real, path))) continue;
      const target = await realPathOf(path);
      if (target && this.roots.some(({ real }) => isInside(real, target)) && isSpreadsheet(target)) return target;
    }
    const message = `There is no spreadsheet ${JSON.stringify(name)} in the folders that are served. Call list_workbooks for the names.`;
    throw new SheetchunkError("FILE_NOT_FOUND", message);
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
