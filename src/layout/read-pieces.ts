import type { TableBlock } from "./blocks.js";
import type { Piece } from "./captions.js";
import { isForm, readForm } from "./forms.js";
import { readList } from "./lists.js";
import { DEEPEST_HEADER, findHeader } from "./table/header-rows.js";
import { readTable } from "./table/read-table.js";
import { findEnd } from "./table/table-end.js";
import { SAMPLE_SIZE } from "./table/table-shape.js";
import type { Area } from "./view/area.js";
import { type ColumnTypes, recordTypesOf } from "./view/column-types.js";

import { readsAsNote } from "./view/remarks.js";

/** Finds the table or form in each area. The lines around them are left loose, or read as lists. */
export function readPieces(areas: readonly Area[], headerRowCount: number | undefined): Piece[] {
  const pieces: Piece[] = [];
  areas.forEach((area, at) => {
    const isFollowed = areas[at + 1]?.rows[0] > area.rows[area.length - 1];
    for (const piece of readArea(area, isFollowed, headerRowCount)) {
      if (!("kind" in piece) && piece.length === 0) continue;
      const last = pieces.at(-1);
      const joined = last && !("kind" in last) && !("kind" in piece) ? last.join(piece) : undefined;
      if (joined) pieces.pop();
      pieces.push(joined ?? piece);
    }
  });
  return pieces;
}

function readArea(area: Area, isFollowed: boolean, headerRowCount: number | undefined): Piece[] {
  const first = firstWideLine(area);
  if (first === area.length) return readLoose(area, headerRowCount);
  const types = typesBelow(area, first);
  const header = findHeader(area, first, types);
  const end = findEnd(area, Math.max(header.end, header.top + 1), types, isFollowed);
  const core = area.slice(header.top, end);
  const headerCount = headerRowCount ?? header.end - header.top;
  const isTable = headerRowCount !== undefined || !isForm(core, headerCount > 0, isFollowed);
  const isBare =
    headerRowCount === undefined && core.length === 1 && area.view.sheet.cells.rowCount > 1 && core.columns.length < 3;
  const isRemarks = headerRowCount === undefined && isTwoColumnText(core);
  if (isTable && (isBare || isRemarks)) return [area];
  const block = isTable ? readTable(core, headerCount) : readForm(core);
  return [
    ...readLoose(area.slice(0, header.top), headerRowCount),
    block,
    ...readLoose(area.slice(end), headerRowCount),
  ];
}

/** A few notes set side by side, in the margin of a sheet that has more. */
function isTwoColumnText(core: Area): boolean {
  if (core.length > 3 || core.length === core.view.sheet.cells.rowCount) return false;
  const lines = core.lines();
  return (
    lines[0].emphasis === "" && readsAsNote(lines[0]) && lines.every((line) => line.count <= 3 && !line.hasFigures)
  );
}

function firstWideLine(area: Area): number {
  let first = 0;
  while (first < area.length && area.line(first).isLone) first++;
  return first;
}

function typesBelow(area: Area, first: number): ColumnTypes {
  const lines = area
    .slice(Math.min(first + 1, area.length - 1))
    .sample(SAMPLE_SIZE)
    .filter((line) => !line.isLone);
  const hasEarlyFigures = lines.slice(0, DEEPEST_HEADER).some((line) => line.hasFigures);
  if (lines.length === 0) return recordTypesOf([area.line(first)]);
  return recordTypesOf(hasEarlyFigures ? lines : lines.filter((line) => !line.hasFigures));
}

function readLoose(area: Area, headerRowCount: number | undefined): Piece[] {
  if (area.length < 2) return [area];
  const gaps: number[] = [];
  for (let at = 1; at < area.length; at++) if (area.gapAbove(at) > 0) gaps.push(at);
  const isWholeSheet = area.length === area.view.sheet.cells.count;
  const whole = isWholeSheet && gaps[0] !== 1 ? readList(area, true) : undefined;
  const asTold = (list: Area, piece: Piece | undefined): Piece =>
    piece && headerRowCount !== undefined ? readTable(list, headerRowCount) : (piece ?? list);
  if (whole) return [asTold(area, whole)];
  return area.cutAbove(gaps).map((band) => asTold(band, readList(band, false)));
}

/** An area that the caller says is one table: only its header is left to find. */
export function readWhole(area: Area, headerRowCount: number | undefined): TableBlock {
  const first = firstWideLine(area);
  if (headerRowCount !== undefined) return readTable(area, headerRowCount);
  if (first === area.length)
    return (readList(area, true) as TableBlock | undefined) ?? readTable(area, Number(area.length > 1));
  const header = findHeader(area, first, typesBelow(area, first));
  return readTable(area, header.end > header.top ? header.end : 0);
}
