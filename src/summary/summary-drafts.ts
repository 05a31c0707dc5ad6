import type { Counted } from "../chunk/budget.js";
import { type ChunkRules, type Draft, paragraphs } from "../chunk/draft.js";
import type { Job } from "../job/job.js";
import { counted } from "../model/wording.js";
import type { ChunkedSheet } from "../pipeline/chunked-sheets.js";
import { typedTables } from "../query/profile/typed-tables.js";
import { type NamedTable, sqlName } from "../query/table-names.js";
import { shortened } from "../query/value-text.js";
import { dataEntries } from "../render/data-rows.js";
import { type ColumnSummary, summariseColumns } from "./column-summaries.js";

/** Fewer records than this are a statement or a form, which is read rather than added up. */
const LEAST_RECORDS = 20;

/** A summary of each of a sheet's long tables, once its chunks are made. */
export async function* summaryDrafts(
  job: Job,
  { sheet, blocks, rules, splitTables }: ChunkedSheet,
): AsyncGenerator<Draft> {
  if (splitTables.size === 0) return;
  for (const named of await typedTables(job, sheet, blocks)) {
    const { block } = named.table;
    const { title = "", opening } = splitTables.get(block) ?? {};
    const recordCount = dataEntries(named.table).length;
    if (opening === undefined || recordCount < LEAST_RECORDS) continue;
    const columns = await summariseColumns(named, job.pacer);
    yield {
      ...fitted(rules, opening, introductions(named, recordCount), columns),
      subject: { kind: "table", title, table: block, columns: named.columnNames },
      rect: block.rect,
    };
  }
}

/** From the fullest to the shortest. The words are those that a question about a whole table has. */
function introductions({ name, columnNames, table }: NamedTable, recordCount: number): string[] {
  const { columns, labelColumnCount } = table.block;
  const labels = columnNames.filter((_, at) => at < labelColumnCount && columns[at].path.some(Boolean));
  const by = labels.length > 0 ? `, by ${shortened(labels.join(" and "))}` : "";
  const rows = counted(recordCount, "row");
  const advice = `For a total, sum, count, average, highest or lowest, query the SQL table ${sqlName(name)}.`;
  return [
    `Summary of the whole table: it lists ${rows} in ${counted(columns.length, "column")}${by}. ${advice}`,
    `Summary of ${rows}. For totals, query the SQL table ${sqlName(name)}.`,
    `Summary of ${rows}.`,
  ];
}

/** Every column is named before any has its details, and those with a total come first in both. */
function fitted(
  { budget, markup }: ChunkRules,
  opening: string,
  introductions: readonly string[],
  columns: readonly ColumnSummary[],
): Counted {
  const line = (text: string): string => markup.line([{ text }]);
  const byNeed = [...columns.filter(({ isAmount }) => isAmount), ...columns.filter(({ isAmount }) => !isAmount)];
  const write = (introduction: string, shownCount: number, fullCount: number): Counted => {
    const [shown, full] = [shownCount, fullCount].map((count) => new Set(byNeed.slice(0, count)));
    const lines = columns
      .filter((one) => shown.has(one))
      .map((one) => `- ${line(full.has(one) ? one.full : one.brief)}`);
    if (shownCount < columns.length) lines.push(`- and ${counted(columns.length - shownCount, "more column")}`);
    return budget.count(paragraphs(opening, line(introduction), lines.join("\n")));
  };
  for (const introduction of introductions.slice(0, -1)) {
    const brief = budget.fitMost(Math.min(columns.length, budget.max), (count) => write(introduction, count, 0));
    if (!brief) continue;
    if (brief.count < columns.length) return brief;
    return budget.fitMost(columns.length, (count) => write(introduction, columns.length, count)) ?? brief;
  }
  // Without figures, the opening's units are not needed.
  for (const introduction of introductions.slice(1)) {
    const bare = budget.fit(paragraphs(opening, line(introduction))) ?? budget.fit(line(introduction));
    if (bare) return bare;
  }
  throw budget.tooSmall();
}
