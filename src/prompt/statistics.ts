import { Kind } from "../model/cell.js";
import { formatGeneral } from "../model/format/general.js";
import { loadFormatLibrary, type NumberFormat } from "../model/format/number-format.js";
import type { Pacer } from "../platform/pacer.js";
import { profileColumns } from "../query/profile/column-profile.js";
import { profileText } from "../query/profile/profile-text.js";
import type { NamedTable } from "../query/table-names.js";
import { TableDoubts } from "../records/doubts/table-doubts.js";
import { dataEntries } from "../render/data-rows.js";
import { withHiddenColumns } from "../render/hidden-marks.js";
import type { RecordTable } from "../render/record-table.js";
import { shortNumber } from "./short-numbers.js";

/** With fewer rows than this, the rows themselves say more than their statistics, in about as many tokens. */
const LEAST_ROWS = 20;
/** A statement has a total or a bold row every few rows, and no more rows than this. */
const MOST_ROWS_A_HEADLINE = 10;
const LONGEST_STATEMENT = 300;
/** What a format writes around this shows its unit. */
const SAMPLE_NUMBER = 1234.5;

/** A line for each column of a long list, over all its rows. A short table has none, and nor has a statement. */
export async function statisticsOf(
  { table, columnNames }: NamedTable,
  headlineCount: number,
  isRaw: boolean,
  pacer: Pacer,
): Promise<string[]> {
  const entries = dataEntries(table);
  if (entries.length < LEAST_ROWS) return [];
  const formats = await formatsOf(table, entries, pacer);
  if (formats.some((ofColumn) => ofColumn.some(({ isGeneral }) => !isGeneral))) await loadFormatLibrary();
  if (isStatement(table.block.body.rows.length, headlineCount, formats)) return [];
  const doubts = new TableDoubts(table);
  const profiles = await profileColumns(table, doubts, pacer);
  const names = withHiddenColumns(columnNames, table.sheet, table.block);
  return profiles.map((profile, at) => {
    // A prompt has no room to say why a sum is in doubt, so it gives none.
    const isSure = profile.sum !== undefined && doubts.ofSum(at).length === 0;
    // The sample of rows has examples enough.
    const examples = profile.distinctCount === 1 ? profile.examples : [];
    const said = { ...profile, examples, numberFormat: undefined, ...(!isSure && { sum: undefined }) };
    return `${names[at]}: ${profileText(said, entries.length, isRaw ? formatGeneral : writerOf(formats[at]))}`;
  });
}

/** By column, the formats of its numbers, the commonest first. */
async function formatsOf(table: RecordTable, entries: Int32Array, pacer: Pacer): Promise<NumberFormat[][]> {
  const { sheet } = table;
  const counts = table.keys.map(() => new Map<NumberFormat, number>());
  for (const entry of entries) {
    const cells = table.cellsOf(entry);
    for (let at = 0; at < cells.length; at++) {
      if (sheet.cells.kinds[cells[at]] !== Kind.Number) continue;
      const { format } = sheet.style(cells[at]);
      counts[at].set(format, (counts[at].get(format) ?? 0) + 1);
    }
    if (pacer.isDueAt(entry)) await pacer.pause();
  }
  return counts.map((count) => [...count].sort((a, b) => b[1] - a[1]).map(([format]) => format));
}

function unitOf(format: NumberFormat): string {
  return format.formatNumber(SAMPLE_NUMBER).replace(/[\d\s.,]/g, "");
}

/**
 * Its rows are unlike things, so the range of a column would run from a margin to a revenue.
 *
 *   Revenue   260,810   272,241
 *   Margin        32%       31%
 */
function isStatement(rowCount: number, headlineCount: number, formats: readonly (readonly NumberFormat[])[]): boolean {
  if (rowCount > LONGEST_STATEMENT) return false;
  const numeric = formats.filter(({ length }) => length > 0);
  const mixed = numeric.filter((ofColumn) => new Set(ofColumn.map((format) => unitOf(format).includes("%"))).size > 1);
  return mixed.length * 2 > numeric.length || headlineCount * MOST_ROWS_A_HEADLINE > rowCount;
}

/** As the column shows its numbers. Where its cells differ in their units, no one of them is put on all. */
function writerOf(formats: readonly NumberFormat[]): (value: number) => string {
  const [format] = formats;
  if (!format || format.isGeneral || formats.some((other) => unitOf(other) !== unitOf(format))) return shortNumber;
  return (value) => {
    const shown = format.formatNumber(value);
    // Accounts write 0 as a dash.
    return /\d/.test(shown) ? shown : shortNumber(value);
  };
}
