import { writeFileSync } from "node:fs";
import type { LayoutWeights } from "../src/layout/score/judge.js";

const MEANINGS: Record<keyof LayoutWeights, string> = {
  isHeader: "The row is part of a table's header.",
  isBody: "The row is part of a table's body.",
  opensTable: "A table starts at the row.",
  lacksHeader: "A table starts at the row, and has no header.",
  opensBody: "The row is the first under a header.",
  followsTable: "A table ends above the row.",
  cutsColumns: "What lies left and right of a place between two columns is not one table.",
};

export function writeWeights(path: URL, weights: LayoutWeights): void {
  const decisions = Object.entries(weights).flatMap(([decision, rules]) => [
    `  /** ${MEANINGS[decision as keyof LayoutWeights]} */`,
    `  ${decision}: {`,
    ...Object.entries(rules).map(([rule, weight]) => `    ${rule === "always" ? rule : `"${rule}"`}: ${weight},`),
    "  },",
  ]);
  const lines = [
    "// Written by `npm run fit`. To change a reading, add evidence or a labelled sheet and fit again.",
    'import type { LayoutWeights } from "./judge.js";',
    "",
    "/** For each decision, what speaks for it and against it, strongest first. The names are defined in `../evidence`. */",
    "export const WEIGHTS: LayoutWeights = {",
    ...decisions,
    "};",
  ];
  writeFileSync(path, `${lines.join("\n")}\n`);
}
