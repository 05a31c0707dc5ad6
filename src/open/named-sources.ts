import { SheetchunkError } from "../model/errors.js";
import type { Workbook } from "../model/workbook.js";
import { type FileSource, type Source, sourceName, sourcePath } from "./source.js";
import { filesByWorkbook } from "./workbook-file.js";

/** Several workbooks: a list, in which each goes by its file's name, or an object that names them. */
export type Sources = readonly Source[] | Readonly<Record<string, Source>>;

/** True of a list of one too, so that the shape of a result never depends on how many files there were. */
export function isSeveral(given: Source | Sources): given is Sources {
  if (Array.isArray(given)) return true;
  // Before the compatibility date 2024-09-26, workerd gives these no tag of their own.
  if (given instanceof Blob || given instanceof URL) return false;
  const isPlain = Object.prototype.toString.call(given) === "[object Object]";
  return isPlain && !filesByWorkbook.has(given as Workbook) && !(Symbol.asyncIterator in (given as object));
}

/** Each source under a name of its own, in the caller's order. */
export function nameSources(given: Source | Sources): Map<string, Source> {
  const sources = isSeveral(given) ? given : [given ?? []].flat();
  const named = new Map(Array.isArray(sources) ? namesInList(sources) : Object.entries(sources));
  if (named.size === 0) throw new SheetchunkError("INVALID_OPTION", "Give at least one workbook.");
  if (!named.has("")) return named;
  const message = 'Each workbook needs a name of its own. Pass them as { "march.xlsx": first, "april.xlsx": second }.';
  throw new SheetchunkError("INVALID_OPTION", message);
}

/**
 * The shortest end of each path that no other has: 2023/sales.xlsx and 2024/sales.xlsx, but costs.xlsx.
 * Equal paths get equal ends.
 */
export function distinctEnds(paths: readonly string[], fold = (end: string): string => end): string[] {
  const parts = paths.map((path) => path.split(/[\\/]/).filter((part) => part !== "" && part !== "."));
  const ends: string[] = [];
  let open = parts.map((_, at) => at);
  for (let depth = 1; open.length > 0; depth++) {
    const counts = new Map<string, number>();
    for (const at of open) {
      ends[at] = parts[at].slice(-depth).join("/");
      counts.set(fold(ends[at]), (counts.get(fold(ends[at])) ?? 0) + 1);
    }
    open = open.filter((at) => counts.get(fold(ends[at])) !== 1 && parts[at].length > depth);
  }
  return ends;
}

/** A source that is listed twice is read once. Two uploads of one name are export.csv and export (2).csv. */
function namesInList(list: readonly Source[]): [string, Source][] {
  const sources = [...new Map(list.map((source) => [pathOf(source) ?? source, source])).values()];
  const ends = distinctEnds(sources.map((source) => pathOf(source) ?? ownName(source)));
  const taken = new Set<string>();
  return sources.map((source, at) => {
    const wanted = ends[at] || (sources.length === 1 ? "workbook" : `workbook${at + 1}`);
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = wanted.replace(/(?=\.\w+$)|$/, ` (${number})`);
    taken.add(name);
    return [name, source];
  });
}

function pathOf(source: Source): string | undefined {
  return sourcePath(source as FileSource);
}

function ownName(source: Source): string {
  return filesByWorkbook.get(source as Workbook)?.name ?? sourceName(source as FileSource);
}
