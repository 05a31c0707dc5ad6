import { Budget } from "../chunk/budget.js";
import { loadCounter } from "../chunk/token-counter.js";
import { Job } from "../extract/job.js";
import type { ChunkOptions, TextOptions } from "../extract/options.js";
import { OutputMeter } from "../extract/output-meter.js";
import { type RenderedSheet, renderedSheets } from "../extract/rendered-sheets.js";
import type { Source } from "../extract/source.js";
import { invalidOption } from "../model/errors.js";
import { DIALECTS } from "../render/dialects.js";
import type { Passage } from "../render/passages.js";
import { type Part, partsOf } from "./parts.js";
import { Question } from "./question.js";
import { findRelevance, NO_RELEVANCE } from "./relevance.js";
import { fitExcerpts } from "./write-excerpts.js";
import { fitWhole } from "./write-whole.js";

export interface PromptOptions extends TextOptions, Pick<ChunkOptions, "tokenizer" | "format"> {
  /** A hard bound on the whole text. */
  readonly maxTokens: number;
  /** What the user asked. If not all rows fit, those that have its words and numbers come first. */
  readonly question?: string | undefined;
}

export interface Prompt {
  readonly text: string;
  /** The tokenizer's exact count of `text`; never above `maxTokens`. */
  readonly tokens: number;
  /** Whether every selected cell is in `text`. If not, the text says what is left out. */
  readonly complete: boolean;
}

/** A workbook fitted to a budget: all of it if it fits, and else its outline, statistics and the rows that matter most. */
export async function toPrompt(source: Source, options: PromptOptions): Promise<Prompt> {
  if (options?.maxTokens === undefined) throw invalidOption("maxTokens", "a whole number of at least 1", undefined);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const budget = new Budget(options.maxTokens, await loadCounter(options.tokenizer));
    const padded = DIALECTS[options.format ?? "markdown"];
    const dialect = padded.tight ?? padded;
    const sheets: (RenderedSheet & { name: string; passages: Passage[] })[] = [];
    for await (const rendered of renderedSheets(job, options, padded, new OutputMeter(job, "sheet"))) {
      sheets.push({ ...rendered, name: rendered.sheet.info.name, passages: [...rendered.passages] });
    }
    const whole = fitWhole(sheets, padded, budget) ?? (padded.tight && fitWhole(sheets, dialect, budget));
    if (whole) return { ...whole, complete: true };

    let parts: Part[] = [];
    for (const { sheet, blocks, passages } of sheets) {
      parts = parts.concat(await partsOf(job.book.reader.sheets, sheet, blocks, passages, job.pacer));
    }
    const relevance = options.question
      ? await findRelevance(parts, new Question(options.question), job.pacer)
      : NO_RELEVANCE;
    return { ...(await fitExcerpts({ budget, dialect }, parts, relevance, job.pacer)), complete: false };
  });
}
