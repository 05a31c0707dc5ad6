import { dirname } from "node:path";
import { SheetchunkError } from "../../model/errors.js";
import { addToList } from "../../model/lists-by-key.js";
import { hasBytesOf } from "../fingerprint.js";
import type { StoredWorkbook } from "../sink.js";
import { baseOf, isAnotherFile, pathUnder, prefixOf, prefixPathOf, realPathOf } from "./places.js";

/** The names that ids start with, and the folder or file that each stands for, in the store and in this run. */
export class IdPrefixes {
  private readonly pathsByPrefix = new Map<string, Set<string>>();
  private readonly paths = new Set<string>();
  private readonly storedByBase = new Map<string, StoredWorkbook[]>();
  private readonly provenMoves = new Set<string>();

  constructor(stored: readonly StoredWorkbook[]) {
    for (const workbook of stored) {
      this.claim(prefixOf(workbook.sourceId), prefixPathOf(workbook));
      addToList(this.storedByBase, baseOf(workbook), workbook);
    }
  }

  claim(prefix: string, path: string): void {
    this.pathsByPrefix.set(prefix, (this.pathsByPrefix.get(prefix) ?? new Set<string>()).add(path));
    this.paths.add(path);
  }

  /** Whether stored ids start from this folder. */
  isBase(folder: string): boolean {
    return this.storedByBase.has(folder);
  }

  /** Where the id of a file starts if it is, or is in, a known prefix. The nearest one counts. */
  baseFor(path: string): string | undefined {
    for (let at = path; at !== dirname(at); at = dirname(at)) if (this.paths.has(at)) return dirname(at);
    return undefined;
  }

  /** Whether a prefix may stand for this path: it is new, or what it stood for has moved here. */
  async isFree(prefix: string, path: string): Promise<boolean> {
    const holders = [...(this.pathsByPrefix.get(prefix) ?? [])];
    for (const holder of holders) if (await isAnotherFile(holder, path)) return false;
    for (const holder of holders) {
      if ((await realPathOf(holder)) || (await this.hasMoved(dirname(holder), dirname(path)))) return true;
    }
    if (holders.length > 0) throw ambiguous(prefix, holders[0], path);
    return true;
  }

  /** A path that is not on this machine may also be a share that is not mounted, so a move needs a witness. */
  private async hasMoved(from: string, to: string): Promise<boolean> {
    const move = JSON.stringify([from, to]);
    if (this.provenMoves.has(move)) return true;
    for (const workbook of this.storedByBase.get(from) ?? []) {
      if (await realPathOf(workbook.path)) continue;
      if (!(await hasBytesOf(workbook.fingerprint, pathUnder(to, workbook)))) continue;
      this.provenMoves.add(move);
      return true;
    }
    return false;
  }
}

function ambiguous(prefix: string, holder: string, path: string): SheetchunkError {
  const quoted = JSON.stringify;
  return new SheetchunkError(
    "SOURCE_CONFLICT",
    `The store has ${quoted(prefix)} from ${quoted(holder)}, which is not there now, and nothing shows that ` +
      `${quoted(path)} is the same. If it is, set the option base to ${quoted(dirname(path))}; ` +
      "if not, to a folder above that.",
  );
}
