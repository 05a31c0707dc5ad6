import { readdir } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import type { StoredWorkbook } from "../sink.js";
import { baseOf, type IdentifiedFile, isInside, pathUnder, prefixOf, realPathOf } from "./places.js";
import type { Target } from "./target.js";

/** The stored workbooks that this run would have found, had their files not been deleted. */
export async function deletedWorkbooks(
  targets: readonly Target[],
  files: readonly IdentifiedFile[],
  stored: readonly StoredWorkbook[],
): Promise<IdentifiedFile[]> {
  const found = new Map(files.map((file) => [file.sourceId, file]));
  const placeOf = presentPlaces(found, stored);
  const searched = targets.filter(({ kind }) => kind !== "file");
  const listings = new Listings();
  const deleted: IdentifiedFile[] = [];
  for (const workbook of stored) {
    if (found.has(workbook.sourceId)) continue;
    const path = placeOf(workbook);
    const target = searched.find((one) => isInside(one.path, path) && one.takes(namesTo(path, one)));
    if (!target || !(await listings.lack(target.path, namesTo(path, target)))) continue;
    if (path === workbook.path || !(await realPathOf(workbook.path))) {
      deleted.push({ sourceId: workbook.sourceId, path });
    }
  }
  return deleted;
}

/** A workbook would be where it was, unless the files that were stored with it are now found elsewhere. */
function presentPlaces(
  found: ReadonlyMap<string, IdentifiedFile>,
  stored: readonly IdentifiedFile[],
): (workbook: IdentifiedFile) => string {
  const basesByPrefix = new Map([...found.values()].map((file) => [prefixOf(file.sourceId), baseOf(file)]));
  const movedBases = new Map<string, string>();
  for (const workbook of stored) {
    const file = found.get(workbook.sourceId);
    if (file && file.path !== workbook.path) movedBases.set(baseOf(workbook), baseOf(file));
  }
  return (workbook) => {
    const base = basesByPrefix.get(prefixOf(workbook.sourceId)) ?? movedBases.get(baseOf(workbook));
    return base === undefined ? workbook.path : pathUnder(base, workbook);
  };
}

function namesTo(path: string, target: Target): string[] {
  return relative(target.path, path).split(sep);
}

/** A file counts as deleted only on the word of a folder that could be read. */
class Listings {
  private readonly namesByFolder = new Map<string, Promise<Set<string> | undefined>>();

  async lack(folder: string, [name, ...rest]: readonly string[]): Promise<boolean> {
    const names = await this.list(folder);
    if (!names) return false;
    return !names.has(name.normalize()) || (rest.length > 0 && this.lack(join(folder, name), rest));
  }

  private list(folder: string): Promise<Set<string> | undefined> {
    const names =
      this.namesByFolder.get(folder) ??
      readdir(folder).then(
        (all) => new Set(all.map((name) => name.normalize())),
        () => undefined,
      );
    this.namesByFolder.set(folder, names);
    return names;
  }
}
