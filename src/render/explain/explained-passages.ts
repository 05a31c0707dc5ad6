import type { Block } from "../../layout/blocks.js";
import { cellRect, contains } from "../../model/address.js";
import { firstAtLeast } from "../../model/search.js";
import type { Passage, ProsePassage, TablePassage } from "../passages.js";
import type { TextLine } from "../phrase.js";
import { type Explanation, explainBlock } from "./explanations.js";
import type { FormulaWording } from "./formula-words.js";
import type { Labels } from "./labels.js";

/** A sheet's passages with lines that say what their formulas are. */
export function* explainedPassages(
  passages: Iterable<Passage>,
  labels: Labels,
  wording: FormulaWording,
): Generator<Passage> {
  const explain = (block: Block): Explanation[] => explainBlock(block, labels, wording);
  for (const passage of passages) {
    if (passage.kind === "table") yield explainedTable(passage, explain(passage.block));
    else yield passage.block ? explainedProse(passage, explain(passage.block)) : passage;
  }
}

/** What holds for a column stands above the table. What holds for a row goes with that row, as a comment would. */
function explainedTable(table: TablePassage, explanations: readonly Explanation[]): TablePassage {
  const { block, rows } = table;
  const captions = [...table.captions];
  const notes = [...table.notes];
  const asides = new Map(table.asides);
  for (const { text, rect, isColumnRule } of explanations) {
    const line: TextLine = { phrase: [{ text }], rect: cellRect(isColumnRule ? block.rect.top : rect.top, rect.left) };
    const entry = firstAtLeast(block.body.rows, rect.top);
    if (isColumnRule) captions.push({ ...line, isFormula: true });
    else if (entry < rows.count && rows.isShown(entry)) asides.set(entry, [...(asides.get(entry) ?? []), line]);
    else notes.push(line);
  }
  return { ...table, captions, notes, asides: new Map([...asides].sort(([a], [b]) => a - b)) };
}

/** Each follows the line that shows its result. */
function explainedProse(passage: ProsePassage, explanations: readonly Explanation[]): ProsePassage {
  const lines = [...passage.lines];
  for (const { text, rect } of explanations) {
    const at = lines.findLastIndex((line) => contains(line.rect, rect.top, rect.left));
    lines.splice(at < 0 ? lines.length : at + 1, 0, { phrase: [{ text }], rect: cellRect(rect.top, rect.left) });
  }
  return { ...passage, lines };
}
