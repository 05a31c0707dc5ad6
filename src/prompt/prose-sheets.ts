import type { Block } from "../layout/blocks.js";
import { EVERYWHERE, type Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import { type CellRoles, ROWS_SURVEYED } from "./cell-use.js";

export interface SurveyedSheet {
  readonly blocks: readonly Block[];
  readonly roles: CellRoles;
}

/** A version, a year or the number of a step does not make prose into data. */
const LEAST_CHARACTERS_A_NUMBER = 100;
/** A glossary or a list of changes has few columns or few rows, and is prose too. */
const LEAST_RECORDS = { columns: 3, rows: 10 };
const LEAST_RECORDS_OF_TWO_COLUMNS = 40;

/**
 * The sheets that only speak of the workbook, such as a read-me, help or a licence: prose that no formula reads. Where
 * such sheets have most of the cells, they are what it is about, and there are none.
 */
export function proseSheets(sheets: readonly SurveyedSheet[]): Set<SheetData> {
  const cellsIn = (some: readonly SurveyedSheet[]): number =>
    some.reduce((sum, { roles }) => sum + roles.sheet.cells.count, 0);
  const prose = sheets.filter(isProse);
  return new Set(cellsIn(prose) * 3 > cellsIn(sheets) * 2 ? [] : prose.map(({ roles }) => roles.sheet));
}

function isProse({ blocks, roles }: SurveyedSheet): boolean {
  // A sheet with lists to choose from is a questionnaire, and one with charts shows numbers from elsewhere.
  const { validations, annotations } = roles.sheet.facts;
  if (
    roles.isRead ||
    validations.length > 0 ||
    annotations.some(({ kind }) => kind === "chart" || kind === "checkbox")
  ) {
    return false;
  }
  const all = tally(roles, EVERYWHERE);
  if (all.results > 0 || all.numbers * LEAST_CHARACTERS_A_NUMBER > all.characters) return false;
  const inRecords = blocks.filter(listsRecords).reduce((sum, { rect }) => sum + tally(roles, rect).characters, 0);
  return inRecords * 2 <= all.characters;
}

function listsRecords(block: Block): boolean {
  if (block.kind !== "table") return false;
  const least = block.columns.length >= LEAST_RECORDS.columns ? LEAST_RECORDS.rows : LEAST_RECORDS_OF_TWO_COLUMNS;
  return block.body.rows.length >= least || block.columns.length > 2 * LEAST_RECORDS.columns;
}

function tally(roles: CellRoles, rect: Rect): { characters: number; numbers: number; results: number } {
  const { sheet } = roles;
  const found = { characters: 0, numbers: 0, results: 0 };
  sheet.cells.forEach({ ...rect, bottom: Math.min(rect.bottom, rect.top + ROWS_SURVEYED) }, (cell) => {
    if (sheet.cells.kinds[cell] === Kind.Text) found.characters += sheet.leastLength(sheet.cells.values[cell]);
    found.numbers += Number(roles.isAmount(cell));
    found.results += Number(roles.of(cell) === "result");
  });
  return found;
}
