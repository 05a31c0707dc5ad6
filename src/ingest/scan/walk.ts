import type { Dirent, Stats } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { messageOf } from "../../model/errors.js";
import type { Failure } from "../results.js";
import { isCompanion } from "./companions.js";
import type { Target } from "./target.js";

export interface Walk {
  readonly target: Target;
  /** Absolute, in the same order on every machine. */
  readonly paths: string[];
  readonly failures: Failure[];
}

/** @param mayBeEmpty A glob without a match is no mistake, as when the last of its files is to be pruned. */
export async function walk(target: Target, mayBeEmpty: boolean): Promise<Walk> {
  const found: Walk = { target, paths: [], failures: [] };
  if (target.kind === "file") await takeFile(found);
  else await walkFolder(found, [], []);
  if (target.kind === "glob" && !mayBeEmpty && found.paths.length + found.failures.length === 0) {
    const message = "There is no such file, and as a glob it matches no spreadsheet. Check the path.";
    found.failures.push({ path: target.given, code: "FILE_NOT_FOUND", message });
  }
  return found;
}

async function takeFile({ target: { path }, paths, failures }: Walk): Promise<void> {
  // A shell expands * to lock files and layouts too.
  if (isCompanion(basename(path))) return;
  try {
    if (!(await stat(path)).isFile()) throw new Error("it is a pipe or a device, which cannot be read twice");
    paths.push(path);
  } catch (error) {
    failures.push(unreadable(path, error));
  }
}

/** @param ancestors The real paths of the folders on the way here, which a link may lead back to. */
async function walkFolder(found: Walk, names: readonly string[], ancestors: readonly string[]): Promise<void> {
  const { target, paths, failures } = found;
  const folder = join(target.path, ...names);
  let real: string;
  let entries: Dirent[];
  try {
    [real, entries] = await Promise.all([realpath(folder), readdir(folder, { withFileTypes: true })]);
  } catch (error) {
    failures.push(unreadable(folder, error));
    return;
  }
  if (ancestors.includes(real)) return;
  for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
    if (isCompanion(entry.name)) continue;
    const path = join(folder, entry.name);
    const way = [...names, entry.name];
    const kind: Dirent | Stats | undefined = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
    if (kind?.isDirectory()) {
      if (target.enters(way)) await walkFolder(found, way, [...ancestors, real]);
    } else if ((!kind || kind.isFile()) && target.takes(way)) paths.push(path);
  }
}

function unreadable(path: string, error: unknown): Failure {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return { path, code: "FILE_NOT_FOUND", message: "There is no such file or folder. Check the path." };
  }
  const reason = code === "EACCES" || code === "EPERM" ? "permission was denied" : messageOf(error);
  return { path, code: "FILE_UNREADABLE", message: `It could not be read: ${reason}.` };
}
