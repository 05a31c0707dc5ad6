import { Job } from "../../job/job.js";
import { formatRange, GRID_ROWS } from "../../model/address.js";
import { SheetchunkError, throwIfAborted } from "../../model/errors.js";
import { sheetLabel } from "../../model/wording.js";
import type { QueryResult } from "../../query/sql/result.js";
import type { SavePlace } from "../../tools/allowed-workbooks.js";
import { defineTool, type ToolCall, type ToolDefinition } from "../../tools/definition.js";
import { type NotedResult, queryAllowed } from "../../tools/definitions/query-tool.js";
import { optional, textParameter } from "../../tools/parameters.js";
import { writeWorkbook } from "../create/write-workbook.js";
import { packageOf } from "../edit/edit-workbook.js";
import { extensionFor } from "../package/file-extension.js";
import { type DraftShelf, WorkbookDraft } from "./draft-shelf.js";
import { isDraftName } from "./draft-workbooks.js";

const NEXT_STEPS = "Pass that name to edit_draft and save_draft, and as workbook to any tool that reads.";

export function openTool(shelf: DraftShelf, place: SavePlace): ToolDefinition {
  return defineTool({
    name: "open_draft",
    description: "To fill in or change an xlsx or xlsm workbook, first open a draft: a copy in memory.",
    parameters: { workbook: textParameter() },
    effect: "additive",
    async run({ workbook }, { allowed, options }) {
      if (isDraftName(workbook)) {
        throw misuse(`${shelf.named(workbook).name} is a draft already. ${NEXT_STEPS}`);
      }
      // Before it is read, so that a change in between counts as one that the draft lacks.
      const found = await place.find(workbook);
      const job = await Job.start(await allowed.open(workbook), options);
      const bytes = await packageOf(job).catch(withWayOut);
      const draft = new WorkbookDraft({ bytes, edits: [] }, await extensionFor(bytes), workbook);
      draft.remember(found);
      const others = shelf.all.filter((other) => other.original === workbook && other.hasUnsavedWork);
      throwIfAborted(options.signal);
      shelf.add(draft);
      const lines = others.map(({ name }) => `Note: It starts from the file, without the edits that are in ${name}.`);
      return [{ heading: `Opened ${draft.name}, a draft of ${workbook}. ${NEXT_STEPS}`, lines }];
    },
  });
}

function withWayOut(error: unknown): never {
  if (!(error instanceof SheetchunkError) || error.code !== "UNSUPPORTED_FORMAT") throw error;
  throw misuse(
    `${error.message} Only the user can do that, and it keeps formulas and formats. For a new xlsx with a table's values, call create_draft with this workbook and sql such as SELECT * FROM the table.`,
  );
}

export function createTool(shelf: DraftShelf): ToolDefinition {
  return defineTool({
    name: "create_draft",
    description:
      "Start a new workbook as a draft: from Markdown tables, or from all rows of a query as for query_tables, or empty.",
    parameters: {
      markdown: optional(
        textParameter("A sheet for each table, named by the heading above it. Add formulas with edit_draft."),
      ),
      sql: optional(textParameter()),
      workbook: optional(textParameter("That sql reads")),
      sheet: optional(textParameter("The name of its one sheet")),
    },
    effect: "additive",
    async run({ markdown, sql, workbook, sheet }, call) {
      if (markdown !== undefined && sql !== undefined) throw misuse("Pass markdown or sql, not both.");
      if (workbook !== undefined && (sql ?? markdown) === undefined) {
        throw misuse("With workbook, pass sql too. To edit a copy of a whole workbook, call open_draft.");
      }
      const { signal, onWarning, decimalSeparator, dateOrder } = call.options;
      const { result, note = "" } = sql === undefined ? {} : await wholeResult(workbook, sql, call);
      const table = result ?? markdown ?? [];
      const content = sheet === undefined ? table : new Map([[sheet, table]]);
      const bytes = await writeWorkbook(content, { signal, onWarning, decimalSeparator, dateOrder }).catch(
        // The usual advice on this code is about reading a workbook.
        (error: SheetchunkError) => Promise.reject(error.code === "TABLE_NOT_FOUND" ? misuse(error.message) : error),
      );
      const lines = await sheetLines(bytes);
      const draft = new WorkbookDraft({ bytes, edits: [] }, ".xlsx");
      throwIfAborted(signal);
      shelf.add(draft);
      const heading = `Created ${draft.name}, which is not saved until you call save_draft. ${NEXT_STEPS}`;
      return [
        { heading, lines },
        { heading: note, lines: [] },
      ];
    },
  });
}

async function wholeResult(
  workbook: string | undefined,
  sql: string,
  { allowed, options }: ToolCall,
): Promise<NotedResult> {
  const answer = await queryAllowed(allowed, workbook, sql, { ...options, maxRows: GRID_ROWS - 1 });
  if (!answer.result.truncated)
    return /\b_row\b/i.test(sql) ? answer : { ...answer, result: withoutRowNumbers(answer.result) };
  const message = `The result is too large for a draft, which has room for ${answer.result.rows.length} of its rows. Narrow the query, or make several drafts with LIMIT and OFFSET.`;
  throw new SheetchunkError("LIMIT_EXCEEDED", message);
}

/** SELECT * brings the column _row, which is there for citing. */
function withoutRowNumbers({ columns, rows }: QueryResult): QueryResult {
  const isKept = (_: unknown, at: number): boolean => columns[at] !== "_row";
  return { columns: columns.filter(isKept), rows: rows.map((row) => row.filter(isKept)), truncated: false };
}

/** Where the cells went, so that the model can edit them without reading first. */
async function sheetLines(bytes: Uint8Array): Promise<string[]> {
  const job = await Job.start(bytes, { onWarning() {} });
  const lines: string[] = [];
  for (const info of job.file.reader.sheets) {
    const bounds = (await job.storedSheet(info)).cells.bounds();
    lines.push(`Sheet ${sheetLabel(info)}: ${bounds ? `${formatRange(bounds)}, with headers in row 1` : "empty"}`);
  }
  return lines;
}

function misuse(message: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", message);
}
