import { formatAddress, GRID_COLUMNS, GRID_ROWS, onSheet } from "../../model/address.js";
import { MS_PER_DAY } from "../../model/dates.js";
import { SheetchunkError } from "../../model/errors.js";
import { showValue } from "../../model/show-value.js";
import { untilAborted } from "../../open/read-stream.js";
import { Pacer } from "../../platform/pacer.js";
import { cannotWrite } from "../excel-rules.js";
import { tableHeaders } from "./headers.js";
import type { ColumnToWrite, SheetSource, WriteContext } from "./input.js";
import { type CellToWrite, cellContent, TEXT_FORMAT, Unwritable, type ZoneOffset, zoneOffset } from "./values.js";

export type CellRow = CellToWrite[];

/** A sheet whose columns are settled. */
export interface SheetRows {
  readonly name: string;
  readonly columns: readonly (ColumnToWrite & { readonly header: string })[];
  /** The rows that settled them. */
  readonly first: readonly CellRow[];
  /** Undefined if those are all. */
  readonly later: AsyncIterable<CellRow[]> | undefined;
  /** Lets go of a source that was not read to its end. */
  close(): Promise<unknown>;
}

/** A stream's columns and widths are settled by this many rows, and then it is read in batches of as many. */
const BATCH_ROWS = 1000;

/** @param holdsAll Every row is read first, as an array's always are. */
export async function readRows(source: SheetSource, holdsAll: boolean, context: WriteContext): Promise<SheetRows> {
  const reader = new RowIntake(source, context);
  const batches = reader.batches();
  const close = (): Promise<unknown> => batches.return(undefined);
  const first: CellRow[] = [];
  let isDone = false;
  do {
    const next = await batches.next();
    if (next.done) isDone = true;
    else first.push(...next.value);
  } while (!isDone && (holdsAll || Array.isArray(source.rows) || first.length < BATCH_ROWS));
  try {
    return { name: source.name, columns: reader.settle(), first, later: isDone ? undefined : batches, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Brings records and arrays to cells as they come, since a source may change and reuse its objects. */
class RowIntake {
  private readonly headers: string[] = [];
  private readonly places = new Map<string, number>();
  private readonly keepsText: boolean[] = [];
  private readonly hasFormula: boolean[] = [];
  private readonly settings: ReadonlyMap<string, ColumnToWrite>;
  private readonly offsetOf: ZoneOffset;
  private hasArrays: boolean | undefined;
  private isSettled = false;
  /** The sheet's row that was read last. */
  private row = 1;
  /** For each column with a `Date`, whether all of those are midnight here and not in UTC. */
  private readonly localDays: boolean[] = [];

  constructor(
    private readonly source: SheetSource,
    private readonly context: WriteContext,
  ) {
    this.settings = new Map(Object.entries(source.columns ?? {}));
    this.offsetOf = zoneOffset(context.timeZone);
    for (const header of source.headers ?? []) this.addColumn(header);
  }

  async *batches(): AsyncGenerator<CellRow[], void> {
    const { rows } = this.source;
    const { signal } = this.context;
    const pacer = new Pacer(signal);
    const batch: CellRow[] = [];
    if (Symbol.asyncIterator in rows) {
      for await (const row of signal ? untilAborted(rows, signal) : rows) {
        if (pacer.isDueAt(this.row)) await pacer.pause();
        if (this.add(row, batch) === BATCH_ROWS) yield batch.splice(0);
      }
    } else {
      for (const row of rows) {
        if (pacer.isDueAt(this.row)) await pacer.pause();
        if (this.add(row, batch) === BATCH_ROWS) yield batch.splice(0);
      }
    }
    yield batch;
  }

  settle(): SheetRows["columns"] {
    const { name } = this.source;
    const given = this.headers.length;
    const added = [...this.settings].filter(([header]) => !this.places.has(header));
    const stray = added.find(([, { formula }]) => formula === undefined);
    if (stray && given > 0) {
      const message = `The sheet ${name} has no column ${showValue(stray[0])}. Its headers are ${showValue(this.headers)}.`;
      throw new SheetchunkError("MISSING_COLUMN", message);
    }
    const headers = [...this.headers, ...added.map(([header]) => header)];
    if (headers.length > GRID_COLUMNS) throw this.tooWide();
    this.isSettled = true;
    const local = this.localDays.indexOf(true);
    if (local >= 0) {
      const message = `The dates in ${name}, under ${showValue(headers[local])}, are midnights of the local time zone, but were written as UTC shows them. Set timeZone to "local" or "UTC".`;
      this.context.onWarning({ code: "AMBIGUOUS_VALUES", message, sheet: name });
    }
    return tableHeaders(headers, this.source, this.context).map((header, at) => ({
      ...this.settings.get(headers[at]),
      header,
    }));
  }

  /** Gives the batch's new length. */
  private add(row: unknown, batch: CellRow[]): number {
    const isArray = Array.isArray(row);
    if (isArray && this.hasArrays === undefined && !this.source.headers) {
      this.hasArrays = true;
      for (const header of row) this.addColumn(this.headerOf(header));
      return 0;
    }
    this.hasArrays ??= isArray;
    if (++this.row > GRID_ROWS) {
      const most = `${GRID_ROWS - 1} rows that fit under a header`;
      throw cannotWrite(`The sheet ${this.source.name} has more than the ${most}. Share them among several sheets.`);
    }
    if (isArray !== this.hasArrays || (!isArray && !isRecord(row))) {
      const expected = this.hasArrays ? "an array, as the first is" : "a record, or else every row an array";
      throw cannotWrite(`Row ${this.row} of ${this.source.name} must be ${expected}, not ${showValue(row)}.`);
    }
    return batch.push(isArray ? this.fromArray(row) : this.fromRecord(row as Record<string, unknown>));
  }

  private fromArray(values: readonly unknown[]): CellRow {
    const cells: CellRow = [];
    for (let at = 0; at < values.length; at++) {
      const content = this.contentAt(at, values[at]);
      if (at >= this.headers.length && content !== undefined) {
        if (this.isSettled || !this.source.mendsHeaders) throw this.fault(at, "has no header above it");
        while (this.headers.length <= at) this.addColumn("");
      }
      cells.push(content);
    }
    return cells;
  }

  private fromRecord(record: Record<string, unknown>): CellRow {
    const cells: CellRow = [];
    let at = -1;
    for (const key of Object.keys(record)) {
      const value = record[key];
      const place = this.headers[at + 1] === key ? at + 1 : this.places.get(key);
      if (place === undefined && this.isSettled) {
        if (value === null || value === undefined) continue;
        const late = `The key ${showValue(key)} first appears in row ${this.row} of ${this.source.name}`;
        throw cannotWrite(`${late}, when the headers have been written. List it in the sheet's headers.`);
      }
      at = place ?? this.addColumn(key);
      cells[at] = this.contentAt(at, value);
    }
    return cells;
  }

  private contentAt(at: number, value: unknown): CellToWrite {
    if (this.hasFormula[at]) return undefined;
    const content = cellContent(value, this.keepsText[at], this.offsetOf);
    if (content instanceof Unwritable) throw this.fault(at, content.reason);
    if (!this.isSettled && value instanceof Date && this.context.timeZone === undefined) {
      const ms = value.getTime();
      this.localDays[at] =
        (this.localDays[at] ?? true) && ms % MS_PER_DAY !== 0 && new Date(ms).setHours(0, 0, 0, 0) === ms;
    }
    return content;
  }

  private addColumn(header: string): number {
    if (this.headers.length === GRID_COLUMNS) throw this.tooWide();
    const { formula, style, format = style?.format } = this.settings.get(header) ?? {};
    this.hasFormula.push(formula !== undefined);
    this.keepsText.push(format === TEXT_FORMAT);
    this.places.set(header, this.headers.length);
    return this.headers.push(header) - 1;
  }

  private headerOf(value: unknown): string {
    if (typeof value !== "object" || value === null) return String(value ?? "");
    throw this.fault(this.headers.length, `is ${showValue(value)}, and a header must be a string or a number`);
  }

  private fault(at: number, reason: string): SheetchunkError {
    return cannotWrite(`The value for ${onSheet(this.source.name, formatAddress(this.row, at + 1))} ${reason}.`);
  }

  private tooWide(): SheetchunkError {
    return cannotWrite(`The sheet ${this.source.name} has more than the ${GRID_COLUMNS} columns that Excel allows.`);
  }
}

/** A Map, a Date and a promise have no keys, so they would give empty rows. */
function isRecord(row: unknown): boolean {
  return Object.prototype.toString.call(row) === "[object Object]";
}
