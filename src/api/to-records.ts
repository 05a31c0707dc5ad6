import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Job } from "../job/job.js";
import type { Source } from "../open/source.js";
import type { TableOptions } from "../options/options.js";
import { laidOutSheets } from "../pipeline/laid-out-sheets.js";
import { chooseTable } from "../records/choose-table.js";
import { type InvalidRowChoice, reportInvalidRow } from "../records/invalid-row.js";
import { warnOfRowsLeftOut } from "../records/left-out-rows.js";
import { recordOf, type TableRecord } from "../records/record-of.js";
import { RowChecker } from "../records/row-checker.js";
import { fieldsOf } from "../records/schema-fields.js";
import { dataEntries } from "../render/data-rows.js";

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
    if (!schema && !["csv", "html"].includes(job.file.reader.format)) {
      const warning = (await import("../records/values-as-text.js")).valuesAsText(table, entries);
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
