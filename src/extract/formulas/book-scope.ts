import { Scope } from "../../formula/scope.js";
import type { Job } from "../job.js";

/** The sheets, names and tables of a call's workbook. A format that keeps tables among the cells adds them later. */
export async function scopeOf({ book: { reader } }: Job): Promise<Scope> {
  const scope = new Scope(reader.sheets, reader.definedNames);
  for (const { index } of reader.sheets) scope.addTables(index, (await reader.tablesOf?.(index)) ?? []);
  return scope;
}
