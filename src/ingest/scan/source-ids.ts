import { dirname } from "node:path";
import { SheetchunkError } from "../../model/errors.js";
import type { Failure } from "../results.js";
import type { StoredWorkbook } from "../sink.js";
import { IdPrefixes } from "./id-prefixes.js";
import { type IdentifiedFile, isAnotherFile, isInside, prefixOf, prefixPathOf, sourceIdFrom } from "./places.js";
import type { Target } from "./target.js";
import type { Walk } from "./walk.js";

export interface Naming {
  /** Each file once, however many paths led to it. */
  readonly files: readonly IdentifiedFile[];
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
  const prefixes = new IdPrefixes(base === undefined ? stored : []);
  const files = new Map<string, IdentifiedFile>();
  const failures: Failure[] = [];
  // A folder comes before what is in it, so the order of the caller's paths has no say in ids.
  for (const found of walks.toSorted((one, other) => (one.target.path < other.target.path ? -1 : 1))) {
    for (const file of base === undefined ? await nameByPrefixes(found, prefixes) : nameFromBase(found, base)) {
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

function nameFromBase({ target, paths }: Walk, base: string): IdentifiedFile[] {
  if (isInside(base, target.kind === "file" ? dirname(target.path) : target.path)) {
    return paths.map((path) => placed(base, path));
  }
  const message = `The option base is ${JSON.stringify(base)}, a folder that does not hold ${JSON.stringify(target.given)}.`;
  throw new SheetchunkError("INVALID_OPTION", message);
}

async function nameByPrefixes({ target, paths }: Walk, prefixes: IdPrefixes): Promise<IdentifiedFile[]> {
  const bases = paths.map((path) => prefixes.baseFor(path));
  const newcomers = paths.filter((_, at) => bases[at] === undefined);
  const base = await claimBase(target, newcomers, prefixes);
  return paths.map((path, at) => placed(bases[at] ?? base, path));
}

/** While a name is taken, ids start one folder further up: reports/q1.xlsx, then south/reports/q1.xlsx. */
async function claimBase(target: Target, paths: readonly string[], prefixes: IdPrefixes): Promise<string> {
  const folder = target.kind === "file" ? dirname(target.path) : target.path;
  for (let base = prefixes.isBase(folder) ? folder : target.base; ; base = dirname(base)) {
    const wanted = new Map(
      paths.map((path) => placed(base, path)).map((file) => [prefixOf(file.sourceId), prefixPathOf(file)]),
    );
    if (await areFree(wanted, prefixes)) {
      for (const [prefix, path] of wanted) prefixes.claim(prefix, path);
      return base;
    }
    if (base === dirname(base)) {
      const message = `The ids for ${JSON.stringify(target.given)} are taken by another folder. Rename it, or use another store.`;
      throw new SheetchunkError("SOURCE_CONFLICT", message);
    }
  }
}

async function areFree(wanted: ReadonlyMap<string, string>, prefixes: IdPrefixes): Promise<boolean> {
  for (const [prefix, path] of wanted) if (!(await prefixes.isFree(prefix, path))) return false;
  return true;
}

function placed(base: string, path: string): IdentifiedFile {
  return { sourceId: sourceIdFrom(base, path), path };
}
