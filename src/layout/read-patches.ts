import type { Pausable } from "../model/pausable.js";
import { RowRole, type TableBlock } from "./blocks.js";
import { type Finding, isLoose } from "./captions.js";
import { isForm, readForms } from "./forms.js";
import type { Patch } from "./grid/patch.js";
import { readsAsNote } from "./grid/remarks.js";
import { findLists, isList, readList } from "./lists.js";
import { findHeader, typesOfBody } from "./table/header-rows.js";
import { readTable } from "./table/read-table.js";
import { findEnd } from "./table/table-end.js";

/** Finds the table or form in each patch. The lines around it are lists, or are left loose. */
export function* readPatches(patches: readonly Patch[], headerRowCount: number | undefined): Pausable<Finding[]> {
  const findings: Finding[] = [];
  for (const [at, patch] of patches.entries()) {
    const below = patches[at + 1]?.rows[0] > patch.rows[patch.length - 1] ? patches[at + 1] : undefined;
    for (const finding of yield* readPatch(patch, below, headerRowCount)) {
      if (isLoose(finding) && finding.length === 0) continue;
      const last = findings.at(-1);
      const joined = isLoose(last) && isLoose(finding) ? last.join(finding) : undefined;
      if (joined) findings.pop();
      findings.push(joined ?? finding);
    }
    yield;
  }
  return findings;
}

function* readPatch(patch: Patch, below: Patch | undefined, headerRowCount: number | undefined): Pausable<Finding[]> {
  const first = firstWideLine(patch);
  if (first === patch.length) return findLists(patch, headerRowCount);
  const types = typesOfBody(patch, first);
  const header = findHeader(patch, first, types);
  yield;
  const end = findEnd(patch, Math.max(header.end, header.top + 1), types, below !== undefined);
  const around = (top: number, findings: Finding[]): Finding[] => [
    ...findLists(patch.slice(0, top), headerRowCount),
    ...findings,
    ...findLists(patch.slice(end), headerRowCount),
  ];
  const core = patch.slice(header.top, end);
  if (headerRowCount !== undefined) return around(header.top, [yield* readTable(core, headerRowCount)]);

  if (end - first === 1 && isScrap(core)) return [patch];
  // A form's first fields look like a table's captions.
  const withCaptions = patch.slice(first, end);
  if (header.top > first && isForm(withCaptions, { hasHeader: true })) return around(first, readForms(withCaptions));
  const isPreamble = below !== undefined && below.columns.length > core.columns.length;
  const depth = header.end - header.top;
  const isHeaderWeak = depth > 1 || header.top > 0;
  if (isForm(core, { hasHeader: depth > 0, isHeaderWeak, isPreamble })) return around(header.top, readForms(core));
  if (isScrap(core)) return [patch];
  yield;
  const table = yield* readTable(core, depth);
  if (depth > 0 || !isFirstSection(patch, header.top - 1, table)) return around(header.top, [table]);
  return around(header.top - 1, [yield* readTable(patch.slice(header.top - 1, end), 0)]);
}

/**
 * Above a table with no header, a label that is set like the table's sections is the first of them.
 *
 *   Assets              ← section
 *   Cash          140
 *
 *   Liabilities
 *   Loan           90
 */
function isFirstSection(patch: Patch, at: number, { body }: TableBlock): boolean {
  const section = patch.lineIn(body.rows[body.roles.indexOf(RowRole.Section)] ?? 0);
  if (at < 0 || !section || body.roles[0] === RowRole.Section || patch.gapAbove(at + 1) > 0) return false;
  const line = patch.line(at);
  return line.isLone && line.left === section.left && line.emphasis === section.emphasis && !readsAsNote(line);
}

function firstWideLine(patch: Patch): number {
  let first = 0;
  while (first < patch.length && patch.line(first).isLone) first++;
  return first;
}

/** On a sheet that has more, one pair of cells is no table, and nor are a few notes set side by side. */
function isScrap(core: Patch): boolean {
  if (core.length > 3 || core.length === core.grid.sheet.cells.rowCount) return false;
  const lines = core.lines();
  if (lines.length === 1 && lines[0].count < 3) return true;
  return (
    lines[0].emphasis === "" && readsAsNote(lines[0]) && lines.every((line) => line.count <= 3 && !line.hasFigures)
  );
}

/** A patch that the caller says is one table: only its header, and any titles above that, are left to find. */
export function* readWhole(patch: Patch, headerRowCount: number | undefined): Pausable<TableBlock> {
  if (headerRowCount !== undefined) return yield* readTable(patch, headerRowCount);
  const first = firstWideLine(patch);
  if (first === patch.length)
    return isList(patch, true) ? readList(patch) : yield* readTable(patch, Number(patch.length > 1));
  const header = findHeader(patch, first, typesOfBody(patch, first));
  if (header.end === header.top) return yield* readTable(patch, 0);
  const titles = patch.lines(0, header.top).map(({ rect }) => rect);
  return { ...(yield* readTable(patch.slice(header.top), header.end - header.top)), titles };
}
