import type { Steps } from "../model/steps.js";
import { RowRole, type TableBlock } from "./blocks.js";
import { isLoose, type Piece } from "./captions.js";
import { isForm, readForms } from "./forms.js";
import { findLists, isList, readList } from "./lists.js";
import { findHeader, typesOfBody } from "./table/header-rows.js";
import { readTable } from "./table/read-table.js";
import { findEnd } from "./table/table-end.js";
import type { Area } from "./view/area.js";
import { readsAsNote } from "./view/remarks.js";

/** Finds the table or form in each area. The lines around it are lists, or are left loose. */
export function* readPieces(areas: readonly Area[], headerRowCount: number | undefined): Steps<Piece[]> {
  const pieces: Piece[] = [];
  for (const [at, area] of areas.entries()) {
    const below = areas[at + 1]?.rows[0] > area.rows[area.length - 1] ? areas[at + 1] : undefined;
    for (const piece of yield* readArea(area, below, headerRowCount)) {
      if (isLoose(piece) && piece.length === 0) continue;
      const last = pieces.at(-1);
      const joined = isLoose(last) && isLoose(piece) ? last.join(piece) : undefined;
      if (joined) pieces.pop();
      pieces.push(joined ?? piece);
    }
    yield;
  }
  return pieces;
}

function* readArea(area: Area, below: Area | undefined, headerRowCount: number | undefined): Steps<Piece[]> {
  const first = firstWideLine(area);
  if (first === area.length) return findLists(area, headerRowCount);
  const types = typesOfBody(area, first);
  const header = findHeader(area, first, types);
  yield;
  const end = findEnd(area, Math.max(header.end, header.top + 1), types, below !== undefined);
  const around = (top: number, pieces: Piece[]): Piece[] => [
    ...findLists(area.slice(0, top), headerRowCount),
    ...pieces,
    ...findLists(area.slice(end), headerRowCount),
  ];
  const core = area.slice(header.top, end);
  if (headerRowCount !== undefined) return around(header.top, [yield* readTable(core, headerRowCount)]);

  if (end - first === 1 && isScrap(core)) return [area];
  // A form's first fields look like a table's captions.
  const withCaptions = area.slice(first, end);
  if (header.top > first && isForm(withCaptions, { hasHeader: true })) return around(first, readForms(withCaptions));
  const isPreamble = below !== undefined && below.columns.length > core.columns.length;
  const depth = header.end - header.top;
  const isHeaderWeak = depth > 1 || header.top > 0;
  if (isForm(core, { hasHeader: depth > 0, isHeaderWeak, isPreamble })) return around(header.top, readForms(core));
  if (isScrap(core)) return [area];
  yield;
  const table = yield* readTable(core, depth);
  if (depth > 0 || !isFirstSection(area, header.top - 1, table)) return around(header.top, [table]);
  return around(header.top - 1, [yield* readTable(area.slice(header.top - 1, end), 0)]);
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
function isFirstSection(area: Area, at: number, { body }: TableBlock): boolean {
  const section = area.lineIn(body.rows[body.roles.indexOf(RowRole.Section)] ?? 0);
  if (at < 0 || !section || body.roles[0] === RowRole.Section || area.gapAbove(at + 1) > 0) return false;
  const line = area.line(at);
  return line.isLone && line.left === section.left && line.emphasis === section.emphasis && !readsAsNote(line);
}

function firstWideLine(area: Area): number {
  let first = 0;
  while (first < area.length && area.line(first).isLone) first++;
  return first;
}

/** On a sheet that has more, one pair of cells is no table, and nor are a few notes set side by side. */
function isScrap(core: Area): boolean {
  if (core.length > 3 || core.length === core.view.sheet.cells.rowCount) return false;
  const lines = core.lines();
  if (lines.length === 1 && lines[0].count < 3) return true;
  return (
    lines[0].emphasis === "" && readsAsNote(lines[0]) && lines.every((line) => line.count <= 3 && !line.hasFigures)
  );
}

/** An area that the caller says is one table: only its header, and any titles above that, are left to find. */
export function* readWhole(area: Area, headerRowCount: number | undefined): Steps<TableBlock> {
  if (headerRowCount !== undefined) return yield* readTable(area, headerRowCount);
  const first = firstWideLine(area);
  if (first === area.length)
    return isList(area, true) ? readList(area) : yield* readTable(area, Number(area.length > 1));
  const header = findHeader(area, first, typesOfBody(area, first));
  if (header.end === header.top) return yield* readTable(area, 0);
  const titles = area.lines(0, header.top).map(({ rect }) => rect);
  return { ...(yield* readTable(area.slice(header.top), header.end - header.top)), titles };
}
