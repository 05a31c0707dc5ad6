import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import type { SheetData } from "../../model/sheet-data.js";
import { type CarriedColumn, RowRole, type TableBody, type TableColumn } from "../blocks.js";
import { findGroupLabels } from "./group-labels.js";
import type { TableShape } from "./table-shape.js";

/** Quotes of any kind, the marks of East Asia and of northern Europe, and the words of those who write it out. */
const DITTO =
  /^(?:[-–—]{0,2} ?(?:["“”„″〃»]|''|’’|,,)(?: ?["“”„″])? ?[-–—]{0,2}|-\/\/-|- ?do ?-|do\.|d(?:it|et)t?o\.?|idem\.?|(?:same )?as above\.?|[同仝]上|상동|то же)$/i;
const LONGEST_DITTO = 16;
/** Marks are typed by hand, so a table that has none in so many rows is an export. */
const ROWS_SEARCHED = 5000;
/** Each column with marks costs an array as long as the table. */
const MOST_COLUMNS = 64;
/** A column of units has `"` for inches, among "cm" and "ft". */
const UNIT_OF_LENGTH = /^(?:'|[cm]?m|ft|in|yd)\.?$/;

/** The columns in which a blank or a ditto mark stands for a value above it. */
export function* findCarried(
  table: TableShape,
  columns: readonly TableColumn[],
  body: TableBody,
): Pausable<CarriedColumn[] | undefined> {
  const dittos = yield* findDittos(table, columns, body);
  const groups = yield* findGroupLabels(table, columns, body);
  // Who writes ditto marks means nothing by a blank.
  const carried = [...dittos, ...groups.filter(({ at }) => !dittos.some((ditto) => ditto.at === at))];
  return carried.length > 0 ? carried.sort((a, b) => a.at - b.at) : undefined;
}

/**
 * A ditto mark stands for the nearest value above it.
 *
 *   Hinge   Aldous Forge   10
 *   Latch   "              12   ← from Aldous Forge
 */
function* findDittos(
  { body }: TableShape,
  columns: readonly TableColumn[],
  { roles }: TableBody,
): Pausable<CarriedColumn[]> {
  const { sheet } = body.grid;
  const { kinds, values, columns: columnOf } = sheet.cells;
  // By sheet column: its last value, and what its marks stand for.
  const above: number[] = [];
  const found = new Map<number, Int32Array>();
  if (!(yield* hasDitto(body))) return [];
  for (let entry = 0; entry < body.length; entry++) {
    if (endsStep(entry)) yield;
    if (entry === ROWS_SEARCHED && found.size === 0) break;
    if (roles[entry] !== RowRole.Data && roles[entry] !== RowRole.LeadingTotal) continue;
    for (let cell = body.firstCell(entry), last = body.lastCell(entry); cell <= last; cell++) {
      const column = columnOf[cell];
      if (kinds[cell] !== Kind.Text || above[column] === undefined || !isDitto(sheet, values[cell]))
        above[column] = cell;
      else if (
        (found.has(column) || found.size < MOST_COLUMNS) &&
        !UNIT_OF_LENGTH.test(body.grid.text(above[column]))
      ) {
        const cells = found.get(column) ?? new Int32Array(body.length).fill(NO_CELL);
        found.set(column, cells);
        cells[entry] = above[column];
      }
    }
  }
  return columns.flatMap(({ column }, at) => {
    const cells = found.get(column);
    return cells ? { at, cells, by: "ditto" as const, isDoubtful: false } : [];
  });
}

/** Most tables have none, and this is a fraction of the work of keeping each column's last value. */
function* hasDitto(body: TableShape["body"]): Pausable<boolean> {
  const { sheet } = body.grid;
  const { values } = sheet.cells;
  const rowCount = Math.min(body.length, ROWS_SEARCHED);
  const kinds = sheet.cells.kinds.subarray(0, rowCount > 0 ? body.lastCell(rowCount - 1) + 1 : 0);
  let text = -1;
  for (let entry = 0; entry < rowCount; entry++) {
    if (endsStep(entry)) yield;
    const last = body.lastCell(entry);
    // The engine's own search passes over numbers before a loop of ours would be optimized.
    if (text < body.firstCell(entry)) text = kinds.indexOf(Kind.Text, body.firstCell(entry));
    for (; text >= 0 && text <= last; text = kinds.indexOf(Kind.Text, text + 1)) {
      if (isDitto(sheet, values[text])) return true;
    }
    if (text < 0) break;
  }
  return false;
}

function isDitto(sheet: SheetData, string: number): boolean {
  return sheet.leastLength(string) <= LONGEST_DITTO && DITTO.test(sheet.string(string).trim());
}
