import { times } from "../../bench/make/dice.js";
import type { Author } from "./author.js";
import { type Box, Canvas } from "./canvas.js";
import { type Column, columns, periodColumns, wordColumn } from "./columns.js";
import { page } from "./surroundings.js";
import { addUp, drawHeader, finishTable, table } from "./table.js";

/** Accounts down the side, whose own heading is often left out. */
export function accountColumn(author: Author): Column {
  return wordColumn(author, "accounts", [{ value: author.maybe(0.55, author.say("item")) }]);
}

export function budget(author: Author): Canvas {
  const all = [accountColumn(author), ...periodColumns(author, 12), ...columns(author, "remark?")];
  return page(author, "report", table(author, all, { sections: 0.6, total: 0.8 }));
}

/**
 * Accounts by level, which shows by a step to the right, an indent or spaces.
 *
 *                      2024   2025
 *   Running costs
 *        Rent            12     14
 *   Total                12     14
 */
export function statement(author: Author): Canvas {
  const canvas = new Canvas();
  const [depth, way] = [author.between(1, 2), author.pick(["steps", "steps", "indent", "spaces"])];
  const labels = times(way === "steps" ? depth + 1 : 1, (at) =>
    at === 0 ? accountColumn(author) : wordColumn(author, "accounts", [{}]),
  );
  const figures = periodColumns(author, 5).slice(0, author.pick([1, 5, 5]));
  const mostAccounts = author.pick([6, 6, 20]);
  const all = [...labels, ...figures];
  const top = author.chance(0.2) ? 0 : drawHeader(author, canvas, all);
  const [parentLook, totalLook] = [author.emphasis(0.7, 0.2), author.emphasis(0.7, 0.2)];
  const [gap, totals, border] = [author.pick([0, 1, 1, 2]), author.chance(0.8), author.maybe(0.5, "t")];
  let row = top + (top > 0 ? author.pick([0, 0, 1]) : 0);
  const label = (level: number, text: string, look = {}): void => {
    const value = way === "spaces" ? "   ".repeat(level) + text : text;
    canvas.put(row, way === "steps" ? level : 0, { ...look, value, indent: way === "indent" ? level : undefined });
  };
  const account = (level: number): Box[] => {
    label(level, author.say("accounts"));
    const at = row++;
    return figures.map(({ fill }, index) => canvas.put(at, labels.length + index, fill(at)));
  };
  const group = (level: number): Box[] => {
    const name = author.say("topics");
    label(level, name, parentLook);
    row++;
    const isLast = level + 1 === depth;
    const parts = times(author.between(isLast ? 2 : 1, isLast ? mostAccounts : 3), () =>
      (isLast ? account : group)(level + 1),
    );
    if (!totals) return [];
    label(level, author.join(author.say("total"), name), totalLook);
    const at = row++;
    return figures.map((_, index) => {
      const own = parts.map((part) => part[index]);
      return addUp(canvas.put(at, labels.length + index, { ...totalLook, border }), own);
    });
  };
  for (let left = author.between(2, 3); left > 0; left--) {
    group(0);
    row += gap;
  }
  return page(author, "report", finishTable(author, canvas, all, top));
}
