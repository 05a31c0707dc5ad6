import { dirname } from "node:path";
import { SheetchunkError } from "../../model/errors.js";
import type { Failure } from "../results.js";
import type { StoredWorkbook } from "../sink.js";
import { isAnotherFile, isInside, type Placed, sourceIdFrom, topOf, topPathOf } from "./places.js";
import type { Scope } from "./scope.js";
import { Tops } from "./tops.js";
import type { Walk } from "./walk.js";

export interface Naming {
  /** Each file once, however many paths led to it. */
  readonly files: readonly Placed[];
  readonly failures: readonly Failure[];
}

/**
 * Gives each file its id. With a base, that is its path from there. Without one, a file keeps the id that the store
 * has for it or its folder, and a new folder gets a name that no other has.
 */
export async function nameFiles(
  walks: readonly Walk[],
  stored: readonly StoredWorkbook[],
  base: string | undefined,
): Promise<Naming> {
  const tops = new Tops(base === undefined ? stored : []);
  const files = new Map<string, Placed>();
  const failures: Failure[] = [];
  // A folder comes before what is in it, so the order of the caller's paths has no say in ids.
  for (const found of walks.toSorted((one, other) => (one.scope.path < other.scope.path ? -1 : 1))) {
    for (const file of base === undefined ? await nameByTops(found, tops) : nameFromBase(found, base)) {
      const holder = files.get(file.sourceId);
      if (!holder) files.set(file.sourceId, file);
      else if (await isAnotherFile(holder.path, file.path)) {
        const message = `Its id, ${JSON.stringify(file.sourceId)}, is also that of ${JSON.stringify(holder.path)}. Rename one of them.`;
        failures.push({ path: file.path, code: "SOURCE_CONFLICT", message });
      }
    }
  }
  return { files: [...files.values()], failures };
}

function nameFromBase({ scope, paths }: Walk, base: string): Placed[] {
  if (isInside(base, scope.kind === "file" ? dirname(scope.path) : scope.path)) {
    return paths.map((path) => placed(base, path));
  }
  const message = `The option base is ${JSON.stringify(base)}, a folder that does not hold ${JSON.stringify(scope.given)}.`;
  throw new SheetchunkError("INVALID_OPTION", message);
}

async function nameByTops({ scope, paths }: Walk, tops: Tops): Promise<Placed[]> {
  const bases = paths.map((path) => tops.baseFor(path));
  const newcomers = paths.filter((_, at) => bases[at] === undefined);
  const base = await claimBase(scope, newcomers, tops);
  return paths.map((path, at) => placed(bases[at] ?? base, path));
}

/** While a name is taken, ids start one folder further up: reports/q1.xlsx, then south/reports/q1.xlsx. */
async function claimBase(scope: Scope, paths: readonly string[], tops: Tops): Promise<string> {
  const folder = scope.kind === "file" ? dirname(scope.path) : scope.path;
  for (let base = tops.isBase(folder) ? folder : scope.base; ; base = dirname(base)) {
    const wanted = new Map(
      paths.map((path) => placed(base, path)).map((file) => [topOf(file.sourceId), topPathOf(file)]),
    );
    if (await areFree(wanted, tops)) {
      for (const [top, path] of wanted) tops.claim(top, path);
      return base;
    }
    if (base === dirname(base)) {
      const message = `The ids for ${JSON.stringify(scope.given)} are taken by another folder. Rename it, or use another store.`;
      throw new SheetchunkError("SOURCE_CONFLICT", message);
    }
  }
}

async function areFree(wanted: ReadonlyMap<string, string>, tops: Tops): Promise<boolean> {
  for (const [top, path] of wanted) if (!(await tops.isFree(top, path))) return false;
  return true;
}

function placed(base: string, path: string): Placed {
  return { sourceId: sourceIdFrom(base, path), path };
}
