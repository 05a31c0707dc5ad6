import type { Block } from "../layout/blocks.js";
import { cellCountOf, EVERYWHERE, parseRange, type Rect } from "../model/address.js";
import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import { type CellRoles, ROWS_SURVEYED } from "./cell-use.js";

export interface SurveyedSheet {
  readonly blocks: readonly Block[];
  readonly roles: CellRoles;
}

/** Several times the longest licence, at a line to a cell. */
const MOST_CELLS = 3000;
/** A version, a year or the number of a step does not make prose into data. */
const LEAST_CHARACTERS_A_NUMBER = 100;
/** Cells that are shorter on average are labels and codes. A Chinese or Japanese character counts as two. */
const LEAST_CHARACTERS_A_TEXT = 15;
const WIDE_CHARACTER = /[\u3000-\uD7AF]/g;
const LONGEST_MEASURED = 500;
/** A read-me may hold a rate or two that formulas use. */
const MOST_CELLS_READ = 5;
/** Instructions may ask for a setting or two. */
const LEAST_CHOICES = 3;
/** A glossary or a list of changes is a smaller table than this, and is prose too. */
const LEAST_RECORDS = { cells: 60, columns: 7 };

/**
 * The sheets that only speak of the workbook, such as a read-me, help or a licence: prose that formulas hardly read. Where
 * such sheets have most of the cells, they are what it is about, and there are none.
 */
export function proseSheets(sheets: readonly SurveyedSheet[]): Set<SheetData> {
  const cellsIn = (some: readonly SurveyedSheet[]): number =>
    some.reduce((sum, { roles }) => sum + roles.sheet.cells.count, 0);
  const prose = sheets.length > 1 ? sheets.filter(isProse) : [];
  return new Set(cellsIn(prose) * 3 > cellsIn(sheets) * 2 ? [] : prose.map(({ roles }) => roles.sheet));
}

function isProse({ blocks, roles }: SurveyedSheet): boolean {
  if (roles.sheet.cells.count > MOST_CELLS || asksOrDraws(roles.sheet)) return false;
  const { characters, texts, numbers, read, results } = tally(roles, EVERYWHERE);
  if (results > 0 || read > MOST_CELLS_READ) return false;
  if (characters < Math.max(numbers * LEAST_CHARACTERS_A_NUMBER, texts * LEAST_CHARACTERS_A_TEXT)) return false;
  const inRecords = blocks.filter(listsRecords).reduce((sum, { rect }) => sum + tally(roles, rect).characters, 0);
  return inRecords * 2 <= characters;
}

/** A sheet with choices to make is a questionnaire, and one with a chart shows numbers from elsewhere. */
function asksOrDraws({ facts: { validations, annotations } }: SheetData): boolean {
  const lists = validations.flatMap(({ range }) => range.split(/[ ,]/).flatMap((one) => parseRange(one) ?? []));
  const boxes = annotations.filter(({ kind }) => kind === "checkbox");
  const choices = lists.reduce((sum, rect) => sum + cellCountOf(rect), boxes.length);
  return choices >= LEAST_CHOICES || annotations.some(({ kind }) => kind === "chart");
}

function listsRecords(block: Block): boolean {
  if (block.kind !== "table" || block.columns.length < 2) return false;
  const { length } = block.columns;
  return length >= LEAST_RECORDS.columns || length * block.body.rows.length >= LEAST_RECORDS.cells;
}

function tally(roles: CellRoles, rect: Rect): Record<"characters" | "texts" | "numbers" | "read" | "results", number> {
  const { sheet } = roles;
  const found = { characters: 0, texts: 0, numbers: 0, read: 0, results: 0 };
  sheet.cells.forEach({ ...rect, bottom: Math.min(rect.bottom, ROWS_SURVEYED) }, (cell) => {
    if (sheet.cells.kinds[cell] === Kind.Text) {
      found.texts++;
      found.characters += widthOf(sheet.string(sheet.cells.values[cell]));
    }
    found.numbers += Number(roles.isAmount(cell));
    found.read += Number(roles.isRead(cell));
    found.results += Number(roles.of(cell) === "result");
  });
  return found;
}

function widthOf(text: string): number {
  return text.length + (text.slice(0, LONGEST_MEASURED).match(WIDE_CHARACTER)?.length ?? 0);
}
