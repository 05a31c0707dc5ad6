import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import { isCompanion } from "../ingest/scan/companions.js";
import { type Target, targetOf } from "../ingest/scan/target.js";
import { walk } from "../ingest/scan/walk.js";
import { SheetchunkError, withSource } from "../model/errors.js";
import type { Source } from "../open/source.js";

export const STANDARD_INPUT = "stdin";

/** A file that a command's arguments lead to. */
export interface NamedFile {
  /** Its path as the user would type it, so that it can be given to another command. "stdin" for `-`. */
  readonly name: string;
  /** That path, or the standard input. */
  readonly source: Source;
}

export interface ExpandedPaths {
  /** Each once: in the order of the arguments, and by name within a folder or a glob. Never empty. */
  readonly files: readonly NamedFile[];
  /** False only for one argument that is a file or `-`. A folder counts as several, however few it holds. */
  readonly isSeveral: boolean;
  /** The folders on the way that could not be read. */
  readonly failures: readonly SheetchunkError[];
}

/** The files that some files, folders, globs and `-` stand for. A missing file fails only when it is opened. */
export async function expandPaths(args: readonly string[]): Promise<ExpandedPaths> {
  const files = new Map<string, NamedFile>();
  const failures: SheetchunkError[] = [];
  let isSeveral = args.length > 1;
  const add = (name: string): void => {
    if (!files.has(resolve(name))) files.set(resolve(name), { name, source: name });
  };
  for (const given of args) {
    const target = given === "-" ? undefined : await targetOf(given);
    if (!target) files.set(given, { name: STANDARD_INPUT, source: process.stdin });
    else if (target.kind !== "file") {
      isSeveral = true;
      for (const path of await filesUnder(target, failures)) add(asTyped(path, target));
    }
    // A shell expands * to lock files and layouts too.
    else if (args.length === 1 || !isCompanion(basename(given))) add(given);
  }
  if (files.size === 0) throw failures[0] ?? new SheetchunkError("FILE_NOT_FOUND", "None of these is a spreadsheet.");
  return { files: [...files.values()], isSeveral, failures };
}

/** The files as the library's calls take several. */
export function sourcesOf(files: readonly NamedFile[]): Record<string, Source> {
  return Object.fromEntries(files.map(({ name, source }) => [name, source]));
}

async function filesUnder(target: Target, failures: SheetchunkError[]): Promise<string[]> {
  const found = await walk(target, true);
  for (const { path, code, message } of found.failures) {
    const error = withSource(new SheetchunkError(code, message), asTyped(path, target));
    if (code !== "FILE_NOT_FOUND") failures.push(error);
  }
  if (found.paths.length > 0 || found.failures.some(({ code }) => code !== "FILE_NOT_FOUND")) return found.paths;
  const message =
    target.kind === "glob"
      ? "There is no such file, and as a glob it matches no spreadsheet. Check the path."
      : "This folder holds no spreadsheet. Check the path.";
  throw withSource(new SheetchunkError("FILE_NOT_FOUND", message), target.given);
}

function asTyped(path: string, { given }: Target): string {
  return (isAbsolute(given) ? path : relative(process.cwd(), path) || ".").replaceAll(sep, "/");
}
