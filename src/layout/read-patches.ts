import type { Pausable } from "../model/pausable.js";
import type { TableBlock } from "./blocks.js";
import { type Finding, isLoose } from "./captions.js";
import { cutApart, type JudgedPatch } from "./cut-apart.js";
import { readLoose } from "./forms/read-loose.js";
import type { Patch } from "./grid/patch.js";
import { findLists, isList, readList } from "./lists.js";
import { joinAcrossCut, withOwnFirstLines, withOwnLastTasks } from "./rejoin.js";
import type { Judge } from "./score/judge.js";
import { settledHeaderCount } from "./table/header-end.js";
import { readTable } from "./table/read-table.js";

/** The tables, lists and forms of a patch, and the lines that are left loose between them. */
export function* readPatches(patch: Patch, judge: Judge, headerRowCount: number | undefined): Pausable<Finding[]> {
  if (patch.length === 1 && patch.columns.length > 1 && patch.grid.sheet.cells.rowCount === 1)
    return [yield* readTable(patch, headerRowCount ?? 1)];
  const findings: Finding[] = [];
  for (const judged of withOwnFirstLines(patch, withOwnLastTasks(patch, yield* cutApart(patch, judge)))) {
    for (const finding of yield* readJudged(judged, headerRowCount)) {
      const last = findings.at(-1);
      const joined =
        isLoose(last) && isLoose(finding) ? (last.join(finding) ?? joinAcrossCut(patch, last, finding)) : undefined;
      if (joined) findings.pop();
      findings.push(joined ?? (isLoose(finding) ? finding : { margin: judged.margin, ...finding }));
    }
    yield;
  }
  return findings;
}

function* readJudged(
  { patch, isTable, headerCount }: JudgedPatch,
  headerRowCount: number | undefined,
): Pausable<Finding[]> {
  if (isTable) return [yield* readTable(patch, headerRowCount ?? settledHeaderCount(patch, headerCount))];
  const findings: Finding[] = [];
  for (const finding of readLoose(patch)) {
    if (isLoose(finding)) for (const one of findLists(finding, headerRowCount)) findings.push(one);
    else if (headerRowCount === undefined) findings.push(finding);
    else findings.push({ ...(yield* readTable(patch.within(finding.rect), headerRowCount)), titles: finding.titles });
  }
  return findings;
}

/** A patch that the caller says is one table: only its header, and any titles above that, are left to find. */
export function* readWhole(patch: Patch, judge: Judge, headerRowCount: number | undefined): Pausable<TableBlock> {
  if (headerRowCount !== undefined) return yield* readTable(patch, headerRowCount);
  if (patch.columns.length === 1)
    return isList(patch, true) ? readList(patch) : yield* readTable(patch, Number(patch.length > 1));
  const table = (yield* judge.stretchesOf(patch, true)).find(({ isTable }) => isTable);
  if (!table || table.headerCount === 0) return yield* readTable(patch, 0);
  const titles = patch.lines(0, table.from).map(({ rect }) => rect);
  const own = patch.slice(table.from);
  return { ...(yield* readTable(own, settledHeaderCount(own, table.headerCount))), titles };
}
