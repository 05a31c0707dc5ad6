import { RowRole } from "../../layout/blocks.js";
import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { addToList } from "../../model/lists-by-key.js";
import { listed } from "../../model/wording.js";
import { textOf } from "../../render/lines.js";
import type { RecordTable } from "../../render/record-table.js";
import { isCurrency, scaleIn, unitOf } from "../units.js";
import { columnText, type Doubt, rowsText } from "./doubt.js";

const MOST_NAMED_UNITS = 4;
/** More than the world has currencies. */
const MOST_UNITS = 256;
/** So many rows show whether a column holds nothing but currencies, by code or by a name of at most this length. */
const ROWS_TRIED = 20;
const LONGEST_CURRENCY = 20;
const CURRENCY_HEADER =
  /^(?:curr(?:ency)?|ccy|crcy|währung|devise|moneda|moeda|divisa|valuta|валюта|[币幣][种種]|通貨)\b/i;
/** Such a column holds no money, whatever the currency of its row. */
const COUNT_HEADER =
  /\b(?:qty|quantity|count|units|hours|days|menge|anzahl|cantidad|population|yield|coupon|fx|exchange|interest rate)\b|^rate$|数量|%/i;

/** Amounts of one column in several currencies or units: by how they are shown, or by a column of currencies. */
export function mixedUnits(table: RecordTable, at: number): Doubt[] {
  const { sheet } = table;
  const shown = unitsOf(table, at, (_, cell) => unitOf(sheet, cell));
  // A bare amount among euros is in euros, but 900 among amounts such as "1.2k" is another matter.
  const isScale = ([unit, cell]: [string, number]): boolean =>
    unit !== "" && !isCurrency(unit) && Boolean(sheet.cells.spellings?.[cell]);
  if (![...shown.firstCells].some(isScale)) shown.firstCells.delete("");
  if (shown.firstCells.size > 1) return [doubtOf(table, at, shown.entries(), "")];
  const other = shown.firstCells.size === 0 && mayBeMoney(table, at) ? currencyColumnOf(table) : undefined;
  if (other === undefined) return [];
  const stated = statedUnits(table, at, other);
  if (stated.firstCells.size <= 1) return [];
  return [doubtOf(table, at, stated.entries(), `, as ${columnText(table, other)} says`)];
}

/** The one currency or unit of a column's amounts, if they have any and agree on it. */
export function soleUnit(table: RecordTable, at: number): string | undefined {
  const shown = unitsOf(table, at, (_, cell) => unitOf(table.sheet, cell));
  shown.firstCells.delete("");
  const other = shown.firstCells.size === 0 && mayBeMoney(table, at) ? currencyColumnOf(table) : undefined;
  const [unit, ...others] = (other === undefined ? shown : statedUnits(table, at, other)).firstCells.keys();
  return others.length === 0 ? unit : undefined;
}

/** "thousands", if the column's header or a line around its table says so. The nearest counts. */
export function statedScale({ sheet, block }: RecordTable, at: number): string | undefined {
  const { headings = [], captions = [] } = block.inherited ?? {};
  const lines = [...block.titles, ...block.notes, ...captions, ...headings].map((rect) => textOf(sheet, rect));
  return [...block.columns[at].path, ...lines].map(scaleIn).find(Boolean);
}

/** Tells 5% from 5. Undefined for numbers up to 1, which may be the same shares without their sign. */
export function percentStyle(table: RecordTable, at: number): "percentages" | "plain numbers" | undefined {
  const { sheet } = table;
  let isAboveOne = false;
  let hasSign: boolean | undefined;
  eachAmount(table, at, (_, cell) => {
    hasSign ??= /[%％]/.test(sheet.text(cell));
    isAboveOne ||= Math.abs(sheet.cells.values[cell]) > 1;
  });
  if (hasSign) return "percentages";
  return isAboveOne ? "plain numbers" : undefined;
}

/** @param other The column of currencies. */
function statedUnits(table: RecordTable, at: number, other: number): Units {
  const stated = unitsOf(table, at, (entry) => String(table.value(table.cellAt(entry, other)) ?? "").toUpperCase());
  stated.firstCells.delete("");
  return stated;
}

interface Units {
  /** The first amount in each unit. */
  readonly firstCells: Map<string, number>;
  /** The records that have an amount, by each unit that is still among `firstCells`. Most columns never need them. */
  readonly entries: () => Map<string, number[]>;
}

function unitsOf(table: RecordTable, at: number, unitIn: (entry: number, cell: number) => string): Units {
  const firstCells = new Map<string, number>();
  eachAmount(table, at, (entry, cell) => {
    const unit = unitIn(entry, cell);
    if (!firstCells.has(unit) && firstCells.size < MOST_UNITS) firstCells.set(unit, cell);
  });
  const entries = (): Map<string, number[]> => {
    const byUnit = new Map<string, number[]>();
    eachAmount(table, at, (entry, cell) => {
      const unit = unitIn(entry, cell);
      if (firstCells.has(unit)) addToList(byUnit, unit, entry);
    });
    return byUnit;
  };
  return { firstCells, entries };
}

function eachAmount(table: RecordTable, at: number, visit: (entry: number, cell: number) => void): void {
  const { kinds, values } = table.sheet.cells;
  for (let entry = 0; entry < table.block.body.rows.length; entry++) {
    const cell = table.roleOf(entry) === RowRole.Data ? table.cellAt(entry, at) : NO_CELL;
    if (cell !== NO_CELL && kinds[cell] === Kind.Number && values[cell] !== 0) visit(entry, cell);
  }
}

function doubtOf(table: RecordTable, at: number, byUnit: ReadonlyMap<string, number[]>, source: string): Doubt {
  const areCurrencies = source !== "" || [...byUnit.keys()].every(isCurrency);
  const parts = Array.from(byUnit, ([unit, entries], nth) =>
    nth < MOST_NAMED_UNITS ? `${unit ? JSON.stringify(unit) : "none"} (${rowsText(table, entries)})` : "",
  );
  const message = `${columnText(table, at)} has amounts in several ${areCurrencies ? "currencies" : "units"}${source}, which do not add up or compare: ${listed(parts, MOST_NAMED_UNITS)}.`;
  const pairs = [...byUnit].flatMap(([unit, entries]) => entries.map((entry) => ({ entry, unit })));
  pairs.sort((a, b) => a.entry - b.entry);
  const otherwise = { kind: "byUnit", units: pairs.map(({ unit }) => unit), isStated: source !== "" } as const;
  return { code: "MIXED_UNITS", message, entries: pairs.map(({ entry }) => entry), at, otherwise };
}

/** Not a count, nor an amount whose header names its one currency. */
function mayBeMoney({ keys }: RecordTable, at: number): boolean {
  return !COUNT_HEADER.test(keys[at]) && !keys[at].split(/[\s()_/-]+/).some(isCurrency);
}

function currencyColumnOf(table: RecordTable): number | undefined {
  const count = Math.min(ROWS_TRIED, table.block.body.rows.length);
  const found = table.keys.findIndex((key, at) => {
    const values = Array.from({ length: count }, (_, entry) =>
      table.roleOf(entry) === RowRole.Data ? table.value(table.cellAt(entry, at)) : null,
    ).filter(Boolean);
    const isCode = (value: unknown): boolean =>
      typeof value === "string" &&
      (isCurrency(value) || (CURRENCY_HEADER.test(key) && value.length <= LONGEST_CURRENCY));
    return values.length > 0 && values.every(isCode);
  });
  return found < 0 ? undefined : found;
}
