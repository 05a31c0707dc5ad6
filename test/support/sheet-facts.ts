import { bytesSource } from "../../src/model/byte-source.js";
import { DEFAULT_LIMITS as limits } from "../../src/model/limits.js";
import type { SheetFacts } from "../../src/model/sheet-facts.js";
import type { Warning } from "../../src/model/warnings.js";
import { Pacer } from "../../src/platform/pacer.js";
import { loadSheet, streamSheet } from "../../src/read/load-sheet.js";
import { openReader } from "../../src/read/open-reader.js";

/** What a reader learns of the first sheet, including what no public call shows. */
export async function readFacts(bytes: Uint8Array, { isStreamed = false } = {}) {
  const warnings: Warning[] = [];
  const reader = await openReader(bytesSource(bytes), { name: "", limits, warn: (warning) => warnings.push(warning) });
  const request = { info: reader.sheets[0], limits, pacer: new Pacer(undefined) };
  const batches = [];
  if (isStreamed) for await (const batch of streamSheet(reader, request)) batches.push(batch);
  else batches.push(await loadSheet(reader, request));
  const { facts } = batches[0];
  const cellCount = batches.reduce((count, { cells }) => count + cells.kinds.length, 0);
  return { facts, cellCount, warnings: [...warnings, ...facts.warnings] };
}

/** The corner of a sheet, with a digit for each drawn blank: 1 ruled, 2 boxed, 4 filled, or their sum. */
export function drawingOf({ drawnBlanks }: SheetFacts, rows: number, columns: number): string[] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => drawnBlanks.at(row + 1, column + 1) || ".").join(""),
  );
}

export const widthsOf = ({ columnWidths }: SheetFacts, columns: number): number[] =>
  Array.from({ length: columns }, (_, column) => columnWidths.get(column + 1));
