import { type LayoutTables, layoutTablesOf } from "./judge.js";
import { WEIGHTS } from "./weights.js";

/** The build puts the result in this file's place (build/layout-tables.ts). */
export function fittedTables(): LayoutTables {
  return layoutTablesOf(WEIGHTS);
}
