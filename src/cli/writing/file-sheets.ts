import { parse } from "node:path";
import { Job } from "../../job/job.js";
import { SheetchunkError } from "../../model/errors.js";
import type { SheetData } from "../../model/sheet-data.js";
import { type FileSource, openSource, type Source } from "../../open/source.js";
import { limitsOf } from "../../open/workbook-file.js";
import { checkOptions } from "../../options/check-options.js";
import type { OpenOptions } from "../../options/options.js";
import { streamSheet } from "../../read/load-sheet.js";
import { peekText, TextFile } from "../../read/text/text-file.js";
import type { SheetSource, WriteContext } from "../../write/create/input.js";
import { markdownTables } from "../../write/create/markdown.js";
import { markdownSources } from "../../write/create/sources.js";
import { typedFileRows } from "../../write/create/typed-rows.js";
import { jsonLineSheet, jsonSheets } from "./json-sheets.js";

export type TextFormat = "csv" | "json" | "jsonl" | "markdown";

const HEAD_BYTES = 1 << 16;
const FORMATS: Readonly<Record<string, TextFormat>> = {
  ".csv": "csv",
  ".tsv": "csv",
  ".json": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".md": "markdown",
  ".markdown": "markdown",
};

/** The sheets that a text file makes, under names that may not yet be fit for sheets. */
export async function fileSheets(
  source: Source,
  from: TextFormat | undefined,
  options: OpenOptions & WriteContext & { readonly name: string },
): Promise<SheetSource[]> {
  checkOptions(options);
  const limits = limitsOf(options);
  const bytes = await openSource(source as FileSource, limits);
  const { name, ext } = parse(options.name);
  const context = { ...options, limits, warn: options.onWarning };
  const format = from ?? FORMATS[ext.toLowerCase()] ?? formatOf(peekText(await bytes.read(0, HEAD_BYTES), context));
  if (format === "csv") {
    // The standard input has been used up, and is now in memory.
    const job = await Job.start(typeof source === "string" ? source : await bytes.read(0, bytes.size), options);
    if (job.file.reader.format === "csv")
      return [{ name, rows: typedFileRows(job.stream(batchesOf(job))), mendsHeaders: true }];
    const advice = "To write one of its tables, pipe sheetchunk records into this command.";
    throw new SheetchunkError("UNSUPPORTED_FORMAT", `This is a workbook, and not CSV, JSON or Markdown. ${advice}`);
  }
  const file = await TextFile.open(bytes, context);
  if (format === "markdown") return markdownSources(await file.whole(), name, options);
  return format === "json" ? jsonSheets(file, name, options) : [await jsonLineSheet(file, name)];
}

function formatOf(head: string): TextFormat {
  if (/^\s*(?:\{\s*["}]|\[\s*[-\d"[\]{])/.test(head)) return "json";
  return markdownTables(head).length > 0 ? "markdown" : "csv";
}

async function* batchesOf(job: Job): AsyncGenerator<SheetData> {
  const { reader } = job.file;
  for await (const batch of streamSheet(reader, job.request(reader.sheets[0], { at: 0, count: 1 }))) {
    job.passOnFrom(batch);
    yield batch;
  }
}
