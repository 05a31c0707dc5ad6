import type { Dialect } from "../render/dialects.js";
import { type Passage, passagesOf } from "../render/passages.js";
import type { Job } from "./job.js";
import type { TextOptions } from "./options.js";
import type { OutputMeter } from "./output-meter.js";
import { type LaidOutSheet, laidOutSheets } from "./selection/select.js";

export interface RenderedSheet extends LaidOutSheet {
  /** Made as they are asked for, and only once. */
  readonly passages: Iterable<Passage>;
}

/** The selected sheets, one at a time, as passages of text. */
export async function* renderedSheets(
  job: Job,
  options: TextOptions,
  dialect: Dialect,
  meter: OutputMeter,
): AsyncGenerator<RenderedSheet> {
  const values = options.values ?? "display";
  job.usesValues = values === "raw";
  for await (const laidOut of laidOutSheets(job, options)) {
    await meter.startSheet(laidOut);
    let passages: Iterable<Passage> = passagesOf(laidOut.sheet, laidOut.blocks, dialect, values);
    if (options.formulas === "explain" && laidOut.sheet.cells.formulas) {
      const { withExplanations } = await import("./formulas/explain-formulas.js");
      passages = await withExplanations(job, options, laidOut, passages);
    }
    yield { ...laidOut, passages };
  }
}
