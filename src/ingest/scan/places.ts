import { realpath } from "node:fs/promises";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { SheetchunkError } from "../../model/errors.js";

/**
 * A file and its id, which is the end of its path.
 *
 *   /srv/share/reports/2024/q1.xlsx
 *   └─ base ─┘ └─── sourceId ─────┘
 *              └prefix┘
 */
export interface IdentifiedFile {
  readonly sourceId: string;
  readonly path: string;
}

/** macOS spells an accented letter as two characters where other systems use one. */
export function sourceIdFrom(base: string, path: string): string {
  return relative(base, path).split(sep).join("/").normalize();
}

export function prefixOf(sourceId: string): string {
  return sourceId.split("/", 1)[0];
}

export function baseOf(file: IdentifiedFile): string {
  return resolve(file.path, ...file.sourceId.split("/").map(() => ".."));
}

/** The path of the folder, or the file, that the id starts with. */
export function prefixPathOf(file: IdentifiedFile): string {
  return resolve(file.path, "prefix", ...file.sourceId.split("/").map(() => ".."));
}

/** Where a file is under another base. Its names are spelt as in its path, which may come from another system. */
export function pathUnder(base: string, { sourceId, path }: IdentifiedFile): string {
  const names = path.split(path.startsWith("/") ? "/" : /[\\/]/).slice(-sourceId.split("/").length);
  const moved = resolve(base, join(...names));
  if (isInside(resolve(base), moved)) return moved;
  throw new SheetchunkError("INVALID_OPTION", `The file is outside the base, ${JSON.stringify(base)}.`);
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Undefined for a path that leads nowhere on this machine. */
export function realPathOf(path: string): Promise<string | undefined> {
  return realpath(path).catch(() => undefined);
}

/** Whether there is something at `other`, and it is not `path` by way of a link. */
export async function isAnotherFile(other: string, path: string): Promise<boolean> {
  if (other === path) return false;
  const real = await realPathOf(other);
  return real !== undefined && real !== (await realPathOf(path));
}
