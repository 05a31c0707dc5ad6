import { cellRect } from "../../model/address.js";
import { atOnce, type Pausable } from "../../model/pausable.js";
import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { TextLine } from "../../render/phrase.js";
import type { ChunkRules, Draft } from "../draft.js";
import type { Openings } from "../opening.js";
import { ColumnGroup, type GroupRow } from "./column-group.js";
import { ColumnSplitter } from "./column-splitter.js";
import { withAffordableFormulas } from "./formula-captions.js";
import { RowPacker } from "./row-packer.js";
import { TableFrame } from "./table-frame.js";

/** Annotations that take more of the budget than this follow the table rather than their row. */
const ASIDES_SHARE = 1 / 2;
/** Past this share of the budget for the opening and the header, each token saved on a row saves much repeating. */
const CROWDED_SHARE = 0.4;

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
  const whole = inOneChunk(new TableFrame(rules, passage, openings.inFull(passage.title, passage.captions), intro));
  if (whole) return yield* whole;

  const table = withAffordableFormulas(rules, openings, passage);
  const { title, titleRect, captions, block } = table;
  const { text, spilled } = openings.toRepeat({
    title,
    rect: titleRect ?? cellRect(block.rect.top, block.rect.left),
    captions,
  });
  const frame = new TableFrame(tightIfCrowded(rules, table, text), table, text, [...intro, ...spilled]);
  for (const _ of packRows(frame)) yield* frame.takeDrafts() ?? [undefined];
  const lastDrafts = yield* frame.finish();
  yield* lastDrafts;
}

function* packRows(frame: TableFrame): Pausable {
  const group = allColumns(frame);
  const packer = new RowPacker(group, new ColumnSplitter(frame));
  for (const row of rowsOf(group)) yield* packer.add(row);
  yield* packer.flush();
}

function tightIfCrowded(rules: ChunkRules, table: TablePassage, opening: string): ChunkRules {
  const { budget, markup } = rules;
  const isCrowded =
    budget.estimate(opening) + budget.estimate(markup.header(table.headers)) > budget.max * CROWDED_SHARE;
  return isCrowded && markup.tight ? { ...rules, markup: markup.tight } : rules;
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
  if (group.room < 0 || rows.filter(({ entry }) => !frame.lineage.isSection(entry)).length > maxRows) return undefined;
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

function* rowsOf(group: ColumnGroup): Generator<GroupRow> {
  const { table, rules, closing } = group.frame;
  for (let entry = 0; entry < table.rows.count; entry++) {
    if (!table.rows.isShown(entry)) continue;
    const lines = table.asides.get(entry);
    const asides = lines ? writeLines(lines, rules.markup) : "";
    const staysWithRow = rules.budget.estimate(asides) <= rules.budget.max * ASIDES_SHARE;
    if (!staysWithRow) for (const line of lines ?? []) closing.push(line);
    yield group.row(entry, table.rows.escaped(entry), staysWithRow ? asides : "");
  }
}
