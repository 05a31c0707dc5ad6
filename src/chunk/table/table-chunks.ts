import { RowRole } from "../../layout/blocks.js";
import { cellRect } from "../../model/address.js";
import { atOnce, type Pausable } from "../../model/pausable.js";
import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { TextLine } from "../../render/phrase.js";
import type { ChunkRules, Draft } from "../draft.js";
import type { Openings } from "../opening.js";
import { isScrap } from "../scraps.js";
import { isUnitLine } from "../units.js";
import { foldBlankRun } from "./blank-runs.js";
import { ColumnGroup, type GroupRow } from "./column-group.js";
import { ColumnSplitter } from "./column-splitter.js";
import { withAffordableFormulas } from "./formula-captions.js";
import { RowPacker } from "./row-packer.js";
import { TableFrame } from "./table-frame.js";

/** Annotations that take more of the budget than this follow the table rather than their row. */
const ASIDES_SHARE = 1 / 2;
/** Past this share of the budget for the opening and the header, each token saved on a row saves much repeating. */
const CROWDED_SHARE = 0.4;
/** In a table whose first rows fill less than this share of their cells, padding is a token for each empty one. */
const SPARSE_SHARE = 2 / 3;
const SAMPLE_ROWS = 50;
/** A table that fits one chunk keeps its empty columns, up to this share of all. */
const MOST_EMPTY_SHARE = 1 / 2;

/**
 * A table as chunks. Rows stay whole while they fit; those that do not are split by columns, and then within cells.
 * Where long work has given no draft yet, it yields undefined, so that the caller can pause.
 *
 * @param intro Lines just above the table, to say once.
 */
export function* tableDrafts(
  rules: ChunkRules,
  openings: Openings,
  passage: TablePassage,
  intro: readonly TextLine[],
): Generator<Draft | undefined> {
  const empty = passage.rows.shownCount > 0 ? passage.rows.emptyColumns() : [];
  // A blank form reads best with its columns in place, unless they are most of it.
  if (empty.length <= passage.headers.length * MOST_EMPTY_SHARE) {
    const whole = inOneChunk(new TableFrame(rules, passage, openings.inFull(passage.title, passage.captions), intro));
    if (whole) return yield* whole;
  }

  const table = withAffordableFormulas(rules, openings, withUnitsAbove(passage, intro));
  const { title, titleRect, captions, block } = table;
  const { text, spilled } = openings.toRepeat({
    title,
    rect: titleRect ?? cellRect(block.rect.top, block.rect.left),
    captions,
    header: captions.find(({ rect, isFormula }) => !isFormula && rect.top === block.headerRows[0]),
  });
  const once = [...intro.filter((line) => !isUnitLine(line)), ...spilled];
  const frame = new TableFrame(tightIfWasteful(rules, table, text), table, text, once);
  frame.leaveOut(table.rows.shownCount > 0 ? empty : Array.from(table.headers.keys()));
  for (const _ of packRows(frame)) yield* frame.takeDrafts() ?? [undefined];
  const lastDrafts = yield* frame.finish();
  yield* lastDrafts;
}

/** A unit holds for every row, wherever around the table it is said. */
function withUnitsAbove(table: TablePassage, intro: readonly TextLine[]): TablePassage {
  const captions = [...intro.filter(isUnitLine), ...table.notes.filter(isUnitLine), ...table.captions];
  return { ...table, captions, notes: table.notes.filter((line) => !isUnitLine(line)) };
}

function* packRows(frame: TableFrame): Pausable {
  const { budget, markup } = frame.rules;
  const group = allColumns(frame);
  const packer = new RowPacker(group, new ColumnSplitter(frame));
  for (const row of rowsOf(group, frame.rules.maxRows === Number.POSITIVE_INFINITY)) yield* packer.add(row);
  // Notes that are a scrap keep some rows for company.
  const { closing } = frame;
  const needsRoom = closing.length > 0 && isScrap(frame.rules, closing);
  yield* packer.flush(needsRoom ? budget.estimate(`\n\n${writeLines(closing, markup)}`) : 0);
}

function tightIfWasteful(rules: ChunkRules, table: TablePassage, opening: string): ChunkRules {
  const { budget, markup } = rules;
  const isCrowded =
    budget.estimate(opening) + budget.estimate(markup.header(table.headers)) > budget.max * CROWDED_SHARE;
  return markup.tight && (isCrowded || isSparse(table)) ? { ...rules, markup: markup.tight } : rules;
}

function isSparse({ rows, headers, block }: TablePassage): boolean {
  let filled = 0;
  let cells = 0;
  for (let entry = 0; entry < Math.min(rows.count, SAMPLE_ROWS); entry++) {
    if (block.body.roles[entry] !== RowRole.Data) continue;
    rows.forEachCell(entry, () => filled++);
    cells += headers.length;
  }
  return filled < cells * SPARSE_SHARE;
}

/** Nothing is repeated in a table that fits one chunk, so nothing needs shortening. */
function inOneChunk(frame: TableFrame): Draft[] | undefined {
  const { budget, maxRows } = frame.rules;
  const group = allColumns(frame);
  const rows: GroupRow[] = [];
  let cost = 0;
  for (const row of rowsOf(group)) {
    cost += row.cost;
    if (cost > group.room) return undefined;
    rows.push(row);
  }
  if (group.room < 0 || rows.filter(({ entry }) => frame.lineage.isRecord(entry)).length > maxRows) return undefined;
  if (rows.length === 0 && frame.rules.markup.hasHeadersInRows) return undefined;
  const fitted = budget.fit(
    group.write(
      rows.map(({ line }) => line),
      rows.map(({ asides }) => asides),
    ),
  );
  if (!fitted) return undefined;
  group.add(fitted, rows);
  // Closing lines that do not fit would repeat the opening, which may leave them no room.
  return frame.joinClosing() ? atOnce(frame.finish()) : undefined;
}

function allColumns(frame: TableFrame): ColumnGroup {
  const { headers } = frame.table;
  return new ColumnGroup(frame, Array.from(headers.keys()), headers);
}

function* rowsOf(group: ColumnGroup, foldsRuns = false): Generator<GroupRow> {
  const { table, rules, closing } = group.frame;
  for (let entry = 0; entry < table.rows.count; entry++) {
    if (!table.rows.isShown(entry)) continue;
    const lines = table.asides.get(entry);
    const asides = lines ? writeLines(lines, rules.markup) : "";
    const staysWithRow = rules.budget.estimate(asides) <= rules.budget.max * ASIDES_SHARE;
    if (!staysWithRow) for (const line of lines ?? []) closing.push(line);
    const row = group.row(entry, table.rows.escaped(entry), staysWithRow ? asides : "");
    const folded = foldsRuns && foldBlankRun(group, row);
    yield folded || row;
    if (folded) entry = group.frame.runEnds.get(entry) ?? entry;
  }
}
