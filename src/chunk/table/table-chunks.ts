import { cellRect } from "../../model/address.js";
import { atOnce, type Steps } from "../../model/steps.js";
import { writeLines } from "../../render/document.js";
import type { TablePassage } from "../../render/passages.js";
import type { Line } from "../../render/phrase.js";
import type { ChunkRules, Draft } from "../draft.js";
import type { Openings } from "../opening.js";
import { Band, type Row } from "./band.js";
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
  intro: readonly Line[],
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

function* packRows(frame: TableFrame): Steps {
  const band = allColumns(frame);
  const packer = new RowPacker(band, new ColumnSplitter(frame));
  for (const row of rowsOf(band)) yield* packer.add(row);
  yield* packer.flush();
}

function tightIfCrowded(rules: ChunkRules, table: TablePassage, opening: string): ChunkRules {
  const { budget, dialect } = rules;
  const isCrowded =
    budget.estimate(opening) + budget.estimate(dialect.header(table.headers)) > budget.max * CROWDED_SHARE;
  return isCrowded && dialect.tight ? { ...rules, dialect: dialect.tight } : rules;
}

/** Nothing is repeated in a table that fits one chunk, so nothing needs shortening. */
function inOneChunk(frame: TableFrame): Draft[] | undefined {
  const { budget, maxRows } = frame.rules;
  const band = allColumns(frame);
  const rows: Row[] = [];
  let cost = 0;
  for (const row of rowsOf(band)) {
    cost += row.cost;
    if (cost > band.room) return undefined;
    rows.push(row);
  }
  if (band.room < 0 || rows.filter(({ entry }) => !frame.lineage.isSection(entry)).length > maxRows) return undefined;
  if (rows.length === 0 && frame.rules.dialect.hasHeadersInRows) return undefined;
  const fitted = budget.fit(
    band.write(
      rows.map(({ line }) => line),
      rows.map(({ asides }) => asides),
    ),
  );
  if (!fitted) return undefined;
  band.add(fitted, rows);
  // Closing lines that do not fit would repeat the opening, which may leave them no room.
  return frame.joinClosing() ? atOnce(frame.finish()) : undefined;
}

function allColumns(frame: TableFrame): Band {
  const { headers } = frame.table;
  return new Band(frame, Array.from(headers.keys()), headers);
}

function* rowsOf(band: Band): Generator<Row> {
  const { table, rules, closing } = band.frame;
  for (let entry = 0; entry < table.rows.count; entry++) {
    if (!table.rows.isShown(entry)) continue;
    const lines = table.asides.get(entry);
    const asides = lines ? writeLines(lines, rules.dialect) : "";
    const staysWithRow = rules.budget.estimate(asides) <= rules.budget.max * ASIDES_SHARE;
    if (!staysWithRow) for (const line of lines ?? []) closing.push(line);
    yield band.row(entry, table.rows.escaped(entry), staysWithRow ? asides : "");
  }
}
