import { formulaRuns } from "../../formula/formula-runs.js";
import { EVERYWHERE } from "../../model/address.js";
import { explainedPassages } from "../../render/explain/explained-passages.js";
import { Labels } from "../../render/explain/labels.js";
import type { Passage } from "../../render/passages.js";
import type { Job } from "../job.js";
import type { TextOptions } from "../options.js";
import type { LaidOutSheet } from "../selection/select.js";
import { FormulaBook } from "./formula-book.js";

const books = new WeakMap<Job, FormulaBook>();

/** What the option `formulas: "explain"` adds to a sheet's passages. */
export async function withExplanations(
  job: Job,
  options: TextOptions,
  { sheet, blocks }: LaidOutSheet,
  passages: Iterable<Passage>,
): Promise<Iterable<Passage>> {
  const book = books.get(job) ?? (await FormulaBook.open(job, options));
  books.set(job, book);
  const labels = new Labels(sheet, blocks);
  return explainedPassages(passages, labels, await book.vocabularyFor(labels, formulaRuns(sheet, EVERYWHERE).runs));
}
