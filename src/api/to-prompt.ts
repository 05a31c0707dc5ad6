import { Budget } from "../chunk/budget.js";
import { loadCounter } from "../chunk/token-counter.js";
import { Job } from "../job/job.js";
import { metered, OutputMeter } from "../job/output-meter.js";
import { invalidOption } from "../model/errors.js";
import type { Source } from "../open/source.js";
import type { ChunkOptions, TextOptions } from "../options/options.js";
import { type RenderedSheet, renderedSheets } from "../pipeline/rendered-sheets.js";
import { type Part, partsOf } from "../prompt/parts.js";
import { findRelevance, NO_RELEVANCE } from "../prompt/relevance.js";
import { fitExcerpts } from "../prompt/write-excerpts.js";
import { fitWhole } from "../prompt/write-whole.js";
import { MARKUPS } from "../render/markup.js";
import type { Passage } from "../render/passages.js";
import { Question } from "../search/question.js";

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
    const padded = MARKUPS[options.format ?? "markdown"];
    const markup = padded.tight ?? padded;
    const sheets: (RenderedSheet & { name: string; passages: Passage[] })[] = [];
    for await (const rendered of renderedSheets(job, options, padded, new OutputMeter(job, "piece"))) {
      sheets.push({ ...rendered, name: rendered.sheet.info.name, passages: [...rendered.passages] });
    }
    const whole = fitWhole(sheets, padded, budget) ?? (padded.tight && fitWhole(sheets, markup, budget));
    if (whole) return metered(job, { ...whole, complete: true });

    const parts: Part[] = [];
    for (const { sheet, blocks, passages } of sheets) {
      for (const part of await partsOf(job, sheet, blocks, passages)) parts.push(part);
    }
    const relevance = options.question
      ? await findRelevance(parts, new Question(options.question), budget.max, job.pacer)
      : NO_RELEVANCE;
    const excerpts = await fitExcerpts({ budget, markup }, parts, relevance, job.pacer);
    return metered(job, { ...excerpts, complete: false });
  });
}
