import type { StandardSchemaV1 } from "@standard-schema/spec";
import { formatRange } from "../model/address.js";
import type { CellValue } from "../model/cell.js";
import { firstFew } from "../model/wording.js";
import { dataEntries, doubtfulSectionRows, rowsLeftOut } from "../render/data-rows.js";
import type { RecordTable } from "../render/record-table.js";
import { Job } from "./job.js";
import type { TableOptions } from "./options.js";
import { chooseTable } from "./records/choose-table.js";
import { type InvalidRowChoice, reportInvalidRow } from "./records/invalid-row.js";
import { RowChecker } from "./records/row-checker.js";
import { fieldsOf } from "./records/schema-fields.js";
import { laidOutSheets } from "./selection/select.js";
import type { Source } from "./source.js";

/** A row by its headers. An empty cell is null. */
export type TableRecord = Record<string, CellValue | null>;

export interface RecordOptions extends TableOptions {
  /** A table's declared name, title, sheet or range, or its index from 0. Default: the only one, or the schema's. */
  readonly table?: string | number | undefined;
  /** Adds `_row`, the row's number on the sheet. */
  readonly rowNumbers?: boolean | undefined;
  /** Also makes records of totals, section rows and remarks between the rows. Default: false. */
  readonly allRows?: boolean | undefined;
}

export interface SchemaOptions<Schema extends StandardSchemaV1> extends RecordOptions {
  /** Any Standard Schema of an object, such as one of zod or valibot. */
  readonly schema: Schema;
  /** For a row that fails the schema: "throw" (the default), "skip" with a warning, or a function. */
  readonly onInvalidRow?: InvalidRowChoice | undefined;
}

type Output<Schema extends StandardSchemaV1> = StandardSchemaV1.InferOutput<Schema>;
type AnyOptions = Partial<SchemaOptions<StandardSchemaV1>>;

/** One table's rows as objects of typed values, keyed by header, or as what a schema makes of those. */
export function toRecords<Schema extends StandardSchemaV1>(
  source: Source,
  options: SchemaOptions<Schema> & { rowNumbers: true },
): Promise<(Output<Schema> & { _row: number })[]>;
export function toRecords<Schema extends StandardSchemaV1>(
  source: Source,
  options: SchemaOptions<Schema>,
): Promise<Output<Schema>[]>;
export function toRecords(source: Source, options?: RecordOptions): Promise<TableRecord[]>;
export async function toRecords(source: Source, options: AnyOptions = {}): Promise<unknown[]> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const { schema, onInvalidRow = "throw" } = options;
    const fields = schema && (await fieldsOf(schema));
    const table = await chooseTable(laidOutSheets(job, options), options.table, fields, (warning) => job.warn(warning));
    const checker = schema && fields && new RowChecker(table, schema, fields);
    const records: unknown[] = [];
    const entries = dataEntries(table, options.allRows);
    if (!options.allRows) warnOfRowsLeftOut(job, table);
    // Readers of text files have typed what they could, and warned of the rest.
    if (!schema && !["csv", "html"].includes(job.book.reader.format)) {
      const warning = (await import("./records/values-as-text.js")).valuesAsText(table, entries);
      if (warning) job.warn(warning);
    }
    for (const entry of entries) {
      const row = table.block.body.rows[entry];
      const checked = checker ? await checker.check(entry) : { value: recordOf(table, entry) };
      if (checked.issues) {
        reportInvalidRow(table.sheet.info.name, row, checked.issues, onInvalidRow, (warning) => job.warn(warning));
      } else records.push(options.rowNumbers ? Object.assign(checked.value as object, { _row: row }) : checked.value);
      if (job.pacer.isDue()) await job.pacer.pause();
    }
    return records;
  });
}

function recordOf(table: RecordTable, entry: number): TableRecord {
  const cells = table.cellsOf(entry);
  // Unlike assignment, `fromEntries` keeps a column headed "__proto__" a column.
  const record = Object.fromEntries(table.keys.map((key, at) => [key, table.value(cells[at])]));
  if (table.hasSections) record._section ??= table.sectionOf(entry) || null;
  return record;
}

function warnOfRowsLeftOut(job: Job, table: RecordTable): void {
  warnOfRows(job, table, rowsLeftOut(table), "hold totals or remarks");
  warnOfRows(job, table, doubtfulSectionRows(table), "have only a name and seem to head the rows below");
}

function warnOfRows(job: Job, table: RecordTable, rows: readonly number[], what: string): void {
  if (rows.length === 0) return;
  const sheet = table.sheet.info.name;
  job.warn({
    code: "ROWS_LEFT_OUT",
    sheet,
    range: formatRange({ ...table.block.rect, top: rows[0], bottom: rows[rows.length - 1] }),
    message: `Rows of the sheet ${JSON.stringify(sheet)} that ${what} (${firstFew(rows)}) were left out. To keep them, set allRows.`,
  });
}
