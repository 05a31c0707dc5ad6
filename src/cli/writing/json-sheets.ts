import { messageOf, SheetchunkError } from "../../model/errors.js";
import { isObject } from "../../options/check-options.js";
import type { TextFile } from "../../read/text/text-file.js";
import { isQueryResult, type SheetSource, type WriteContext } from "../../write/create/input.js";
import { sheetSource } from "../../write/create/sources.js";

/** A whole value on the first line, and the start of another on the next. */
const SEVERAL_LINES = /^\s*[[{].*[\]}][ \t]*\r?\n\s*[[{]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^-?\d{16,}$/;

/** A list of rows, an object with a list for each sheet, what `query --json` prints, or a single record. */
export async function jsonSheets(file: TextFile, name: string, context: WriteContext): Promise<SheetSource[]> {
  if (SEVERAL_LINES.test(await file.sample())) return [await jsonLineSheet(file, name)];
  const value = parsed(await file.whole(), "The file");
  if (isQueryResult(value)) return [sheetSource(name, value, context)];
  const entries = isObject(value) ? Object.entries(value) : [];
  const hasSheets = entries.length > 0 && entries.every(([, rows]) => Array.isArray(rows) && rows.every(isRow));
  const sheets = hasSheets ? entries : [[name, Array.isArray(value) ? value : [value]] as const];
  return sheets.map(([name, rows]) => ({ name, rows: (rows as unknown[]).map(flattened), mendsHeaders: true }));
}

/** The file is read twice: once for the keys, of which any line may bring a new one, and once for the rows. */
export async function jsonLineSheet(file: TextFile, name: string): Promise<SheetSource> {
  const keys = new Set<string>();
  for await (const row of lineValues(file)) if (isObject(row)) for (const key in row) keys.add(key);
  return { name, rows: lineValues(file), headers: keys.size > 0 ? [...keys] : undefined, mendsHeaders: true };
}

async function* lineValues(file: TextFile): AsyncGenerator<object> {
  let rest = "";
  let number = 0;
  for await (const [text, share] of file.pieces()) {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = share < 1 ? (lines.pop() as string) : "";
    for (const line of lines) {
      number++;
      if (line.trim() !== "") yield flattened(parsed(line, `Line ${number}`));
    }
  }
}

/** An id of more digits than a number holds is read as text. */
function parsed(json: string, subject: string): unknown {
  const quoted = (token: string): string => (LONG_INTEGER.test(token) ? `"${token}"` : token);
  try {
    return JSON.parse(/\d{16}/.test(json) ? json.replace(STRING_OR_NUMBER, quoted) : json);
  } catch (cause) {
    throw new SheetchunkError("CORRUPT_FILE", `${subject} is not JSON: ${messageOf(cause)}.`, { cause });
  }
}

function isRow(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** A list or an object inside a row goes into its cell as JSON. What is no row is left for the writer to refuse. */
function flattened(row: unknown): object {
  if (isRow(row)) for (const key in row) if (isRow(row[key])) row[key] = JSON.stringify(row[key]);
  return row as object;
}
