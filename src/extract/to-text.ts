import { DIALECTS, type Dialect } from "../render/dialects.js";
import { documentPieces } from "../render/document.js";
import { Job } from "./job.js";
import type { TextOptions } from "./options.js";
import { OutputMeter } from "./output-meter.js";
import { type RenderedSheet, renderedSheets } from "./rendered-sheets.js";
import type { Source } from "./source.js";

/** A workbook as Markdown: a heading for each sheet, and its tables, forms and text in reading order. */
export function toMarkdown(source: Source, options: TextOptions = {}): Promise<string> {
  return joinPieces(workbookPieces(source, options, DIALECTS.markdown, "call"));
}

/** A workbook as tab-separated text, which takes the fewest tokens. */
export function toText(source: Source, options: TextOptions = {}): Promise<string> {
  return joinPieces(workbookPieces(source, options, DIALECTS.text, "call"));
}

/** The text of `toMarkdown` in pieces, to write to a file or a response without holding it all. */
export function streamMarkdown(source: Source, options: TextOptions = {}): AsyncGenerator<string, void, undefined> {
  return workbookPieces(source, options, DIALECTS.markdown, "sheet");
}

/** The text of `toText` in pieces. */
export function streamText(source: Source, options: TextOptions = {}): AsyncGenerator<string, void, undefined> {
  return workbookPieces(source, options, DIALECTS.text, "sheet");
}

async function* workbookPieces(
  source: Source,
  options: TextOptions,
  dialect: Dialect,
  limitPer: "call" | "sheet",
): AsyncGenerator<string, void, undefined> {
  const job = await Job.start(source, options);
  yield* job.stream(piecesOf(job, options, dialect, new OutputMeter(job, limitPer)));
}

async function* piecesOf(job: Job, options: TextOptions, dialect: Dialect, meter: OutputMeter): AsyncGenerator<string> {
  let gap = "";
  for await (const rendered of renderedSheets(job, options, dialect, meter)) {
    let before = gap;
    for await (const piece of sheetPieces(job, rendered, dialect, meter)) {
      yield before + piece;
      before = "";
      gap = "\n";
    }
  }
}

export async function* sheetPieces(
  job: Job,
  { sheet, passages }: RenderedSheet,
  dialect: Dialect,
  meter: OutputMeter,
): AsyncGenerator<string> {
  for (const piece of documentPieces(sheet.info.name, passages, dialect)) {
    meter.add(piece);
    if (piece !== "") yield piece;
    if (job.pacer.isDue()) await job.pacer.pause();
  }
}

export async function joinPieces(pieces: AsyncIterable<string>): Promise<string> {
  let text = "";
  for await (const piece of pieces) text += piece;
  return text;
}
