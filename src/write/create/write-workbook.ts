import { sumUpWarnings } from "../../job/unheard-warnings.js";
import { collectBytes } from "../../model/byte-source.js";
import type { Warning } from "../../model/warnings.js";
import {
  checkWriteOptions,
  type SheetSource,
  type WorkbookToWrite,
  type WriteContext,
  type WriteOptions,
} from "./input.js";
import { hasFormulas, packageParts } from "./new-parts.js";
import { readRows, type SheetRows } from "./rows.js";
import { sheetSources } from "./sources.js";
import { zipPieces } from "./zip.js";

/** The bytes of an xlsx file with a table on each sheet. Formulas are saved with their results. */
export async function writeWorkbook(workbook: WorkbookToWrite, options: WriteOptions = {}): Promise<Uint8Array> {
  const [context, sumUp] = contextOf(options);
  const sources = sheetSources(workbook, context);
  const sheets: SheetRows[] = [];
  for (const source of sources) sheets.push(await readRows(source, true, context));
  const write = () => collectBytes(zipPieces(packageParts(sources, (at) => sheets[at], context.signal)));
  if (hasFormulas(sources)) await (await import("./results.js")).addResults(await write(), sheets, context);
  const bytes = await write();
  sumUp();
  return bytes;
}

/**
 * As `writeWorkbook`, in constant memory: rows are asked for only as fast as the bytes are read.
 * Formulas are saved without results, which a spreadsheet program works out when it opens the file.
 */
export function streamWorkbook(workbook: WorkbookToWrite, options: WriteOptions = {}): ReadableStream<Uint8Array> {
  const [context, sumUp] = contextOf(options);
  const pieces = workbookPieces(sheetSources(workbook, context), context);
  return new ReadableStream(
    {
      async pull(stream) {
        const next = await pieces.next();
        if (!next.done) return stream.enqueue(next.value);
        sumUp();
        stream.close();
      },
      cancel: async () => void (await pieces.return(undefined)),
    },
    { highWaterMark: 0 },
  );
}

export function workbookPieces(sources: readonly SheetSource[], context: WriteContext): AsyncGenerator<Uint8Array> {
  return zipPieces(packageParts(sources, (at) => readRows(sources[at], false, context), context.signal));
}

function contextOf(options: WriteOptions): [context: WriteContext, sumUp: () => void] {
  checkWriteOptions(options);
  const unheard: Warning[] = [];
  const { onWarning = (warning: Warning): void => void unheard.push(warning) } = options;
  return [{ ...options, onWarning }, () => sumUpWarnings(unheard)];
}
