import { nameSources, type Sources } from "./named-sources.js";
import type { Source } from "./source.js";

/** Workbooks by name, of which a call opens only those that it needs. */
export interface WorkbookSet {
  readonly names: readonly string[];
  /** A query may ask twice for a name that gave a path, or a workbook that was opened from one. */
  open(name: string): Source | Promise<Source>;
  /** With more workbooks than this, SQL must say which one a table is in. Default: 50. */
  readonly mostSearched?: number;
}

export function setOf(sources: Sources): WorkbookSet {
  const named = nameSources(sources);
  return { names: [...named.keys()], open: (name) => named.get(name) as Source, mostSearched: named.size };
}
