import type { ChunkMetadata } from "../chunk/metadata.js";
import { printable } from "../model/errors.js";

/** Where a chunk is from, on one line: "2024/budget.xlsx › Costs › A5:F13". */
export function citationOf({ source, sheet, range }: Pick<ChunkMetadata, "source" | "sheet" | "range">): string {
  return printable([source, sheet, range].filter(Boolean).join(" › "));
}
