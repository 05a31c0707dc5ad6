import type { Counted } from "../chunk/budget.js";
import { paragraphs } from "../chunk/draft.js";
import { counted } from "../model/wording.js";
import type { Pacer } from "../platform/pacer.js";
import { oneLine } from "../render/clean-text.js";
import { type Excerpt, firstTextRoom, type PromptRules, shortenTo } from "./excerpt.js";
import type { Part } from "./parts.js";
import type { Relevance } from "./relevance.js";
import { BudgetSharer } from "./share-budget.js";

const NOTICE = "Only part of this workbook is shown; the rest is left out.";
/** A text that fills this share of the budget is not worth another try. */
const FULL_ENOUGH = 0.95;
const MOST_TRIES = 8;

/** As much of a workbook as fits. Estimates choose; if the count of the whole is off, they choose again for another sum. */
export async function fitExcerpts(
  rules: PromptRules,
  parts: readonly Part[],
  relevance: Relevance,
  pacer: Pacer,
): Promise<Counted | undefined> {
  const { budget } = rules;
  let best = budget.fit(writeExcerpts(rules, new BudgetSharer(rules, parts, relevance, 0).share()));
  if (!best) return undefined;
  let fitting = 0;
  let tooMuch = Number.POSITIVE_INFINITY;
  let room = budget.max - budget.estimate(NOTICE);
  for (let tries = 0; tries < MOST_TRIES && best.tokens < budget.max * FULL_ENOUGH; tries++) {
    const attempt = budget.count(writeExcerpts(rules, new BudgetSharer(rules, parts, relevance, room).share()));
    if (attempt.tokens > budget.max) tooMuch = room;
    else {
      fitting = room;
      if (attempt.tokens > best.tokens) best = attempt;
    }
    // Scale the room by how far off the count was. If an earlier try rules that out, halve what is still open.
    const corrected = (room * budget.max * (1 + FULL_ENOUGH)) / 2 / Math.max(1, attempt.tokens);
    const halfway = (fitting + Math.min(tooMuch, fitting * 2)) / 2;
    room = corrected > fitting && corrected < tooMuch ? corrected : halfway;
    if (pacer.isDue()) await pacer.pause();
  }
  return best;
}

function writeExcerpts(rules: PromptRules, excerpts: readonly Excerpt[]): string {
  const shown = excerpts.filter(({ isOpen }) => isOpen);
  const bodies = shown.map((excerpt, at) => {
    const { sheet } = excerpt.part;
    return paragraphs(
      sheet === shown[at - 1]?.part.sheet ? "" : rules.markup.sheetHeading(oneLine(sheet.info.name)),
      excerpt.write(),
    );
  });
  const unshown = excerpts.filter(({ isOpen }) => !isOpen).map(({ part }) => part);
  return paragraphs(NOTICE, bodies.join("\n\n"), leftOutWhole(rules, unshown));
}

/** "Not shown: 12 tables and 40 lines of text, on 3 sheets (Q2, Q3, Q4)." */
function leftOutWhole(rules: PromptRules, parts: readonly Part[]): string {
  if (parts.length === 0) return "";
  const tables = parts.filter(({ kind }) => kind === "table").length;
  const lines = parts.reduce((sum, part) => sum + (part.kind === "prose" ? part.lines.length : 0), 0);
  const counts = [tables > 0 && counted(tables, "table"), lines > 0 && `${counted(lines, "line")} of text`];
  const what = counts.filter(Boolean).join(" and ");
  const sheets = [...new Set(parts.map(({ sheet }) => oneLine(sheet.info.name)))];
  const names = shortenTo(rules, sheets.join(", "), firstTextRoom(rules) / 2);
  const text = `Not shown: ${what}, on ${counted(sheets.length, "sheet")} (${names}).`;
  return rules.markup.line([{ text }]);
}
