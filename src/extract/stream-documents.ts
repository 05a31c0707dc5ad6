import { ChunkIds } from "../chunk/chunk-ids.js";
import { type SheetMetadata, sheetMetadata } from "../chunk/metadata.js";
import { formatRange } from "../model/address.js";
import { DIALECTS } from "../render/dialects.js";
import { sourceIdOf, withCallersKeys } from "./identity.js";
import { Job } from "./job.js";
import type { DocumentOptions } from "./options.js";
import { OutputMeter } from "./output-meter.js";
import { renderedSheets } from "./rendered-sheets.js";
import type { Source } from "./source.js";
import { joinPieces, sheetPieces } from "./to-text.js";

/** One sheet's whole text. */
export interface SheetDocument {
  /** A UUID, made as a chunk's is. */
  readonly id: string;
  readonly text: string;
  readonly metadata: SheetMetadata & { readonly range: string };
}

/** A document for each sheet that has something on it. */
export async function* streamDocuments(
  source: Source,
  options: DocumentOptions = {},
): AsyncGenerator<SheetDocument, void, undefined> {
  const job = await Job.start(source, options);
  yield* job.stream(documentsOf(job, options));
}

async function* documentsOf(job: Job, options: DocumentOptions): AsyncGenerator<SheetDocument> {
  const dialect = DIALECTS[options.format ?? "markdown"];
  const meter = new OutputMeter(job, "sheet");
  const sourceId = await sourceIdOf(job.book, options);
  for await (const rendered of renderedSheets(job, options, dialect, meter)) {
    const { sheet } = rendered;
    const text = await joinPieces(sheetPieces(job, rendered, dialect, meter));
    if (text === "") continue;
    const bounds = sheet.cells.bounds();
    const metadata = { ...sheetMetadata(job.book.label, sourceId, sheet), range: bounds ? formatRange(bounds) : "" };
    yield {
      id: new ChunkIds(sourceId, sheet.info.name).next(text),
      text,
      metadata: withCallersKeys(metadata, options),
    };
  }
}
