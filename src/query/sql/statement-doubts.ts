import { isTotal, RowRole } from "../../layout/blocks.js";
import { NO_CELL } from "../../model/cell-store.js";
import { firstAtLeast } from "../../model/search.js";
import { type Doubt, entriesWhere, rowsText } from "../../records/doubts/doubt.js";
import { continuedLines } from "../../records/doubts/row-doubts.js";
import { TableDoubts } from "../../records/doubts/table-doubts.js";
import { mixedUnits } from "../../records/doubts/unit-doubts.js";
import { entriesLeftOut } from "../../render/data-rows.js";
import {
  ALL_ROWS_SUFFIX,
  foldName,
  ROLE_COLUMN,
  ROW_COLUMN,
  SECTION_COLUMN,
  sqlName,
  UNIT_SUFFIX,
} from "../table-names.js";
import { totalsNamed } from "./chosen-rows.js";
import type { Statement } from "./statement.js";
import { type LoadedColumn, roleName, type TableLoad } from "./table-load.js";

/** The doubts about a table that could bear on a statement, the gravest first, each with advice in SQL's terms. */
export function* doubtsFor(load: TableLoad, statement: Statement, foundNothing: boolean): Generator<Doubt> {
  const { table, columns, request } = load;
  const doubts = new TableDoubts(table);
  const added = addedColumns(load, statement);
  for (const { at, name } of added) {
    for (const doubt of doubts.contradicted(at)) yield withUnitAdvice(doubt, name);
    if (!statement.picksLevel) yield* doubts.overlapping(at).map((doubt) => withSectionAdvice(doubt, load));
  }
  const terms = columns.filter((one) => added.includes(one) || statement.operands.has(foldName(one.name)));
  if (terms.length > 1) for (const { at } of terms) yield* doubts.spread(at);
  for (const { at, name, kinds } of columns) {
    const isOnlyRanked =
      kinds.numbers > 0 && statement.ranked.has(foldName(name)) && !added.some((one) => one.at === at);
    if (!isOnlyRanked) continue;
    yield* mixedUnits(table, at).map((doubt) => withUnitAdvice(doubt, name));
    if (!statement.picksLevel) yield* [...doubts.namedTotals(), ...doubts.overlapping(at)];
  }
  if (request.allRows) yield* added.length > 0 && !statement.words.has(ROLE_COLUMN) ? totalsAmongRecords(load) : [];
  else {
    const leftOut = [...doubts.leftOut(), ...rowsAskedFor(load, statement, foundNothing)];
    yield* leftOut.map((doubt) => withTwinAdvice(stillLeftOut(doubt, load), load));
  }
  for (const { at, name } of columns) {
    const isSummed = statement.summed.has(foldName(name)) && !foundNothing;
    for (const doubt of doubts.emptied(at)) {
      if (doubt.code === "SHARED_VALUES") yield isSummed ? withAmountsMoved(doubt, load) : doubt;
      else if (!request.allRows && (!statement.aggregates || foundNothing)) yield withTwinAdvice(doubt, load);
    }
  }
  yield* doubts.struck();
  if (statement.counts) yield* [...continuedLines(table), ...doubts.namedTotals()];
}

/** The columns that a statement adds up. Where a subquery hides which, any of numbers may be. */
export function addedColumns({ columns }: TableLoad, { withinSums }: Statement): LoadedColumn[] {
  const figures = withinSums.size > 0 ? columns.filter(({ kinds }) => kinds.numbers + kinds.clocks > 0) : [];
  const named = figures.filter(({ name }) => withinSums.has(foldName(name)));
  return named.length > 0 ? named : figures;
}

/** Totals that are beyond doubt are worth a word too, where the statement lists all rows or looks for them. */
function rowsAskedFor(load: TableLoad, statement: Statement, foundNothing: boolean): Doubt[] {
  if (statement.words.has(foldName(load.request.name + ALL_ROWS_SUFFIX))) return [];
  const missing = entriesAskedFor(load, statement, foundNothing).filter((entry) => !isLoaded(load, entry));
  const message = `The table leaves out ${rowsText(load.table, missing)}, with totals, headings or remarks.`;
  return [{ code: "ROWS_LEFT_OUT", message, entries: missing, otherwise: { kind: "withRows" } }];
}

function entriesAskedFor({ table }: TableLoad, statement: Statement, foundNothing: boolean): number[] {
  const isOther = (role: RowRole): boolean => role !== RowRole.Data && role !== RowRole.RepeatedHeader;
  if (foundNothing) return entriesWhere(table, (entry) => isOther(table.roleOf(entry)));
  const { words, aggregates } = statement;
  const isListing = !aggregates && !words.has("limit") && (!words.has("where") || words.has(ROW_COLUMN));
  if (isListing) return entriesLeftOut(table);
  // A total that shares its group's label with the records is rightly no part of their sum.
  const named = totalsNamed(table, statement).filter(({ isSole }) => isSole || !aggregates);
  return [...new Set(named.map(({ entry }) => entry))].sort((a, b) => a - b);
}

function totalsAmongRecords({ table, entries: loaded }: TableLoad): Doubt[] {
  const totals = entriesWhere(table, (entry) => isTotal(table.roleOf(entry)));
  const message = `The totals in ${rowsText(table, totals)} are added to their own rows. WHERE ${ROLE_COLUMN} = 'record' leaves them out.`;
  const entries = totals.length > 0 ? Array.from(loaded) : [];
  const units = entries.map((entry) => roleName(table.roleOf(entry)));
  return [{ code: "NESTED_ROWS", message, entries, otherwise: { kind: "byUnit", units, isStated: true } }];
}

function stillLeftOut(doubt: Doubt, load: TableLoad): Doubt {
  return { ...doubt, entries: doubt.entries.filter((entry) => !isLoaded(load, entry)) };
}

function isLoaded({ entries }: TableLoad, entry: number): boolean {
  return entries[firstAtLeast(entries, entry)] === entry;
}

/** A sum is right whichever of its rows has a merged amount, unless the statement parts those rows. */
function withAmountsMoved(doubt: Doubt, { table }: TableLoad): Doubt {
  if (doubt.otherwise.kind !== "withCells") return doubt;
  const { cells } = doubt.otherwise;
  const { rows } = table.block.body;
  const lasts = doubt.entries.flatMap((entry, nth) =>
    cells[nth + 1] === cells[nth] ? [] : { entry, cell: cells[nth] },
  );
  const entries = lasts.flatMap(({ entry, cell }) => [firstAtLeast(rows, table.sheet.cells.rowOf(cell)), entry]);
  return { ...doubt, entries, otherwise: { kind: "withCells", cells: lasts.flatMap(({ cell }) => [NO_CELL, cell]) } };
}

function withTwinAdvice(doubt: Doubt, { request }: TableLoad): Doubt {
  return {
    ...doubt,
    message: `${doubt.message} The table ${request.twinName} has all rows, and its ${ROLE_COLUMN} says what each is.`,
  };
}

function withUnitAdvice(doubt: Doubt, column: string): Doubt {
  if (doubt.otherwise.kind !== "byUnit" || doubt.otherwise.isStated) return doubt;
  return { ...doubt, message: `${doubt.message} GROUP BY ${sqlName(column + UNIT_SUFFIX)} keeps them apart.` };
}

function withSectionAdvice(doubt: Doubt, { table }: TableLoad): Doubt {
  const hasRowsUnder = table.block.body.parents.includes(doubt.entries[0]);
  return hasRowsUnder ? { ...doubt, message: `${doubt.message} ${SECTION_COLUMN} tells the levels apart.` } : doubt;
}
