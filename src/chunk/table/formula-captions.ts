import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { TextLine } from "../../render/phrase.js";
import type { ChunkRules } from "../draft.js";
import type { Openings } from "../opening.js";

/** Of the budget, the most that each chunk spends on saying again what its columns' formulas are. */
const FORMULAS_SHARE = 0.2;
/** And the most that they may bring the heading, the captions and the header up to. */
const REPEATED_SHARE = 0.5;

/** The table with only as many explained formulas above it as each chunk can afford. The rest are said once, after it. */
export function withAffordableFormulas(
  { budget, markup }: ChunkRules,
  openings: Openings,
  table: TablePassage,
): TablePassage {
  const formulas = table.captions.filter((line) => line.isFormula);
  if (formulas.length === 0) return table;
  const captions = table.captions.filter((line) => !line.isFormula);
  const repeated = budget.estimate(`${openings.inFull(table.title, captions)}\n\n${markup.header(table.headers)}`);
  let room = Math.min(budget.max * FORMULAS_SHARE, budget.max * REPEATED_SHARE - repeated);
  const once: TextLine[] = [];
  for (const line of formulas) {
    const cost = budget.estimate(`${writeLines([line], markup)}\n`);
    if (cost > room) once.push(line);
    else {
      room -= cost;
      captions.push(line);
    }
  }
  return { ...table, captions, notes: [...table.notes, ...once] };
}
