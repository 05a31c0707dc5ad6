import { stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { isCompanion } from "../ingest/scan/companions.js";
import { isInside, realPathOf } from "../ingest/scan/places.js";
import type { Target } from "../ingest/scan/target.js";
import { SheetchunkError, withSource } from "../model/errors.js";
import type { Source } from "../open/source.js";

/** A file that a command's arguments lead to. */
export interface NamedFile {
  /** Its path as the user would type it, so that it can be given to another command. "stdin" for `-`. */
  readonly name: string;
  /** That path, or the standard input. */
  readonly source: Source;
}

export interface ExpandedPaths {
  /** Each once, whatever links lead to it: in the order of the arguments, and by name within a folder or a glob. Never empty. */
  readonly files: readonly NamedFile[];
  /** False only for one argument that is a file or `-`. A folder counts as several, however few it holds. */
  readonly isSeveral: boolean;
  /** The deepest folder that holds all that the arguments name. Absolute. */
  readonly root: string;
  /** The folders on the way that could not be read. */
  readonly failures: readonly SheetchunkError[];
}

/** The files that some files, folders, globs and `-` stand for. A missing file fails only when it is opened. */
export async function expandPaths(args: readonly string[], inputName = "stdin"): Promise<ExpandedPaths> {
  const files = new Map<string, NamedFile>();
  const failures: SheetchunkError[] = [];
  let root: string | undefined;
  let isSeveral = args.length > 1;
  // A link such as latest.xlsx must not put a month into a sum twice.
  const add = async (name: string): Promise<void> => {
    const real = (await realPathOf(name)) ?? resolve(name);
    if (!files.has(real)) files.set(real, { name, source: name });
  };
  for (const given of args) {
    if (given === "-") {
      files.set(given, { name: inputName, source: process.stdin });
      continue;
    }
    const target = await folderOrGlob(given);
    const folder = target?.path ?? dirname(resolve(given));
    root ??= folder;
    while (!isInside(root, folder) && root !== dirname(root)) root = dirname(root);
    if (target) {
      isSeveral = true;
      for (const path of await filesUnder(target, failures)) await add(asTyped(path, target));
    }
    // A shell expands * to lock files and layouts too.
    else if (args.length === 1 || !isCompanion(basename(given))) await add(given);
  }
  if (files.size === 0) throw failures[0] ?? new SheetchunkError("FILE_NOT_FOUND", "None of these is a spreadsheet.");
  if (files.has("-") && [...files.values()].some(({ source }) => source === inputName)) {
    throw new SheetchunkError(
      "INVALID_OPTION",
      "The standard input has the name of one of the files. Give it another with --name.",
    );
  }
  return { files: [...files.values()], isSeveral, root: root ?? process.cwd(), failures };
}

/** The files as the library's calls take several. */
export function sourcesOf(files: readonly NamedFile[]): Record<string, Source> {
  return Object.fromEntries(files.map(({ name, source }) => [name, source]));
}

async function folderOrGlob(given: string): Promise<Target | undefined> {
  // A run on one file is spared the loading of the glob library.
  if ((await stat(given).catch(() => undefined))?.isFile()) return undefined;
  const { targetOf } = await import("../ingest/scan/target.js");
  const target = await targetOf(given);
  return target.kind === "file" ? undefined : target;
}

async function filesUnder(target: Target, failures: SheetchunkError[]): Promise<string[]> {
  const { walk } = await import("../ingest/scan/walk.js");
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
