import type { Budget, Counted } from "../chunk/budget.js";
import { documentPieces } from "../render/document.js";
import type { Markup } from "../render/markup.js";
import type { PromptSheet } from "./parts.js";

/** The workbook as `toMarkdown` or `toText` gives it, if that fits. It stops writing as soon as it cannot. */
export function fitWhole(sheets: readonly PromptSheet[], markup: Markup, budget: Budget): Counted | undefined {
  let text = "";
  let estimate = 0;
  for (const { sheet, passages } of sheets) {
    if (text !== "" && passages.length > 0) text += "\n";
    for (const piece of documentPieces(sheet.info.name, passages, markup)) {
      estimate += budget.estimate(piece);
      if (!budget.mayFit(estimate)) return undefined;
      text += piece;
    }
  }
  return budget.fit(text);
}
