import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Job } from "../job/job.js";
import { type OutputHeld, OutputMeter } from "../job/output-meter.js";
import type { Source } from "../open/source.js";
import type { TableOptions } from "../options/options.js";
import { laidOutSheets } from "../pipeline/laid-out-sheets.js";
import { dataEntries } from "../render/data-rows.js";
import { RecordTable } from "../render/record-table.js";
import { chooseTable } from "./choose-table.js";
import { type InvalidRowChoice, reportInvalidRow } from "./invalid-row.js";
import { recordMaker, withAddedKey } from "./record-of.js";
import { warnOfRecords } from "./record-warnings.js";
import { checkRecordsLength } from "./records-length.js";
import { RowChecker } from "./row-checker.js";
import { fieldsOf } from "./schema-fields.js";
import { withTypedText } from "./typed-text.js";
import { valuesAsText } from "./values-as-text.js";

export interface RecordOptions extends TableOptions {
  /** A table's declared name, title, sheet or range, or its index from 0. Default: the only one, or the schema's. */
  readonly table?: string | number | undefined;
  /** Adds `_row`, the row's number on the sheet. */
  readonly rowNumbers?: boolean | undefined;
  /** Also makes records of totals, section rows and remarks between the rows. Default: false. */
  readonly allRows?: boolean | undefined;
  /** Types the numbers and dates that a workbook stores as text, by column. Default: false, with a warning. */
  readonly typeText?: boolean | undefined;
}

export interface SchemaOptions<Schema extends StandardSchemaV1> extends RecordOptions {
  /** Any Standard Schema of an object, such as one of zod or valibot. */
  readonly schema: Schema;
  /** For a row that fails the schema: "throw" (the default), "skip" with a warning, or a function. */
  readonly onInvalidRow?: InvalidRowChoice | undefined;
}

export type AnyRecordOptions = Partial<SchemaOptions<StandardSchemaV1>>;

/** Hands on one table's records and holds none. It waits whenever `take` gives a promise. */
export async function eachRecord(
  source: Source,
  options: AnyRecordOptions,
  held: OutputHeld,
  take: (record: unknown) => Promise<void> | undefined,
): Promise<void> {
  const job = await Job.start(source, options);
  return job.run(async () => {
    const { schema, onInvalidRow = "throw", allRows = false } = options;
    const fields = schema && (await fieldsOf(schema));
    const stored = await chooseTable(laidOutSheets(job, options), options.table, fields, (warning) =>
      job.warn(warning),
    );
    const typed = new RecordTable(
      await job.pacer.run(withTypedText(stored.sheet, [stored.block], job.habits)),
      stored.block,
    );
    const table = options.typeText ? typed : stored;
    const checker = schema && fields && new RowChecker(table, typed, schema, fields, allRows);
    const entries = dataEntries(table, allRows);
    await checkRecordsLength(new OutputMeter(job, held), table, entries, job.pacer);
    await warnOfRecords(job, typed, allRows);
    // Readers of text files have typed what they could, and warned of the rest.
    const asText = !schema && !["csv", "html"].includes(job.file.reader.format) && valuesAsText(table, typed, entries);
    if (asText) job.warn(asText);
    // What a schema gives may be of a class, and its `_row` is ours already.
    const numbered = (record: object, row: number): object =>
      schema ? Object.assign(record, { _row: row }) : withAddedKey(record, "_row", row);
    const recordOf = recordMaker(table, allRows);
    for (const entry of entries) {
      const row = table.block.body.rows[entry];
      const checked = checker ? await checker.check(entry) : { value: recordOf(entry) };
      if (checked.issues) {
        reportInvalidRow(table.sheet.info.name, row, checked.issues, onInvalidRow, (warning) => job.warn(warning));
      } else {
        const taking = take(options.rowNumbers ? numbered(checked.value as object, row) : checked.value);
        if (taking) await taking;
      }
      if (job.pacer.isDue()) await job.pacer.pause();
    }
  });
}
