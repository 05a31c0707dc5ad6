import type { Budget } from "../chunk/budget.js";
import type { Pacer } from "../platform/pacer.js";
import type { Question } from "../search/question.js";
import type { PromptWorkbook } from "./prompt-workbook.js";
import { findRelevance, NO_RELEVANCE } from "./relevance.js";

export interface Prompt {
  readonly text: string;
  /** The tokenizer's exact count of `text`; never above `maxTokens`. */
  readonly tokens: number;
  /** Whether every selected cell is in `text`. If not, the text says what is left out. */
  readonly complete: boolean;
}

export interface PromptRequest {
  readonly budget: Budget;
  readonly question: Question | undefined;
  readonly pacer: Pacer;
}

export async function fitPrompt(workbook: PromptWorkbook, { budget, question, pacer }: PromptRequest): Promise<Prompt> {
  const whole = workbook.whole(budget);
  if (whole) return { ...whole, complete: true };
  const relevance = question ? await findRelevance(await workbook.parts(), question, budget.max, pacer) : NO_RELEVANCE;
  const excerpts = await workbook.excerpts(budget, relevance);
  if (!excerpts) throw budget.tooSmall();
  return { ...excerpts, complete: false };
}
