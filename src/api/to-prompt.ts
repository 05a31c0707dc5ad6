import { Budget } from "../chunk/budget.js";
import { loadCounter } from "../chunk/token-counter.js";
import { Job } from "../job/job.js";
import { metered } from "../job/output-meter.js";
import type { Source } from "../open/source.js";
import type { ChunkOptions, TextOptions } from "../options/options.js";
import type { Pacer } from "../platform/pacer.js";
import { fitPrompt, type Prompt, type PromptRequest } from "../prompt/fit-prompt.js";
import { PromptWorkbook } from "../prompt/prompt-workbook.js";
import { Question } from "../search/question.js";

export type { Prompt };

export interface PromptOptions extends TextOptions, Pick<ChunkOptions, "tokenizer" | "format"> {
  /** A hard bound on the whole text. Default: 4000. */
  readonly maxTokens?: number | undefined;
  /** What the user asked. If not all rows fit, those that have its words and numbers come first. */
  readonly question?: string | undefined;
}

const DEFAULT_MAX_TOKENS = 4000;

/** A workbook fitted to a budget: all of it if it fits, and else its outline, statistics and the rows that matter most. */
export async function toPrompt(source: Source, options: PromptOptions = {}): Promise<Prompt> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const request = await requestOf(options, job.pacer);
    return metered(job, await fitPrompt(await PromptWorkbook.read(job, options), request));
  });
}

async function requestOf({ maxTokens, tokenizer, question }: PromptOptions, pacer: Pacer): Promise<PromptRequest> {
  const budget = new Budget(maxTokens ?? DEFAULT_MAX_TOKENS, await loadCounter(tokenizer));
  return { budget, question: question ? new Question(question) : undefined, pacer };
}
