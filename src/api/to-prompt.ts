import { Budget } from "../chunk/budget.js";
import { loadCounter } from "../chunk/token-counter.js";
import { Job } from "../job/job.js";
import { JobSet } from "../job/job-set.js";
import { metered } from "../job/output-meter.js";
import { isSeveral, type Sources } from "../open/named-sources.js";
import type { Source } from "../open/source.js";
import { setOf } from "../open/workbook-set.js";
import type { ChunkOptions, TextOptions } from "../options/options.js";
import { Pacer } from "../platform/pacer.js";
import { fitPrompt, type Prompt, type PromptRequest } from "../prompt/fit-prompt.js";
import { WorkbooksFitter, type WorkbooksPrompt } from "../prompt/fit-workbooks.js";
import { PromptWorkbook } from "../prompt/prompt-workbook.js";
import { MARKUPS } from "../render/markup.js";
import { Question } from "../search/question.js";
import { optionsWithin } from "../select/options-for-several.js";

export type { Prompt, WorkbooksPrompt };

export interface PromptOptions extends TextOptions, Pick<ChunkOptions, "tokenizer" | "format"> {
  /** A hard bound on the whole text. A call may leave it out, and then gets 4,000. */
  readonly maxTokens: number;
  /** What the user asked. If not all rows fit, those that have its words and numbers come first. */
  readonly question?: string | undefined;
}

const DEFAULT_MAX_TOKENS = 4000;

/** A workbook fitted to a budget: all of it if it fits, and else its outline, statistics and the rows that matter most. */
export function toPrompt(source: Source, options?: Partial<PromptOptions>): Promise<Prompt>;
/** Several workbooks in one budget, each under its name. A question steers the budget to those that it is about. */
export function toPrompt(sources: Sources, options?: Partial<PromptOptions>): Promise<WorkbooksPrompt>;
// An untyped source takes the first signature, and `ReturnType` the last. Both must be that of one workbook.
export function toPrompt(source: Source, options: PromptOptions): Promise<Prompt>;
export async function toPrompt(source: Source | Sources, options: Partial<PromptOptions> = {}): Promise<Prompt> {
  if (isSeveral(source)) return promptOfSeveral(source, options);
  const job = await Job.start(source, options);
  return job.run(async () => {
    const request = await requestOf(options, job.pacer);
    return metered(job, await fitPrompt(await PromptWorkbook.read(job, options), request));
  });
}

async function promptOfSeveral(sources: Sources, options: Partial<PromptOptions>): Promise<WorkbooksPrompt> {
  const jobs = new JobSet(setOf(sources), options);
  return jobs.run(async () => {
    const request = await requestOf(options, new Pacer(options.signal));
    const workbooks = new Map<string, PromptWorkbook>();
    const failures = await jobs.each(async (job, name) => {
      workbooks.set(name, await PromptWorkbook.read(job, optionsWithin(job.file.reader.sheets, options)));
    });
    const markup = MARKUPS[options.format ?? "markdown"];
    return jobs.metered(await new WorkbooksFitter(request, markup, workbooks, failures).fit());
  });
}

async function requestOf(options: Partial<PromptOptions>, pacer: Pacer): Promise<PromptRequest> {
  const { maxTokens, tokenizer, question } = options;
  const budget = new Budget(maxTokens ?? DEFAULT_MAX_TOKENS, await loadCounter(tokenizer));
  return { budget, question: question ? new Question(question) : undefined, pacer };
}
