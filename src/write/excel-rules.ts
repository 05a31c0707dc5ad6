import { GRID_COLUMNS, GRID_ROWS, type Rect } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import { showValue } from "../model/show-value.js";

export const LONGEST_SHEET_NAME = 31;
export const LONGEST_CELL_TEXT = 32_767;
/** Of a declared table. */
export const LONGEST_HEADER = 255;
/** In points. */
export const HIGHEST_ROW = 409;
export const MOST_CELL_FORMATS = 65_490;
/** Characters that no sheet's name may have. */
export const NOT_IN_SHEET_NAMES = /[:\\/?*[\]\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;

/** Whole rows and columns are read as reaching past the grid. */
export function onGrid(rect: Rect): Rect {
  return { ...rect, bottom: Math.min(rect.bottom, GRID_ROWS), right: Math.min(rect.right, GRID_COLUMNS) };
}

/** For what an xlsx file cannot hold, or what Excel would refuse to open. */
export function cannotWrite(message: string): SheetchunkError {
  return new SheetchunkError("CANNOT_WRITE", message);
}

/** @param others The names of the workbook's other sheets. */
export function checkSheetName(name: string, others: readonly string[] = []): void {
  const fault = sheetNameFault(name, others);
  if (fault) throw cannotWrite(`A sheet cannot be named ${showValue(name)}: ${fault}.`);
}

function sheetNameFault(name: string, others: readonly string[]): string | undefined {
  if (name.trim() === "") return "the name is empty";
  if (name.length > LONGEST_SHEET_NAME) return `Excel allows ${LONGEST_SHEET_NAME} characters, not ${name.length}`;
  const character = NOT_IN_SHEET_NAMES.exec(name)?.[0];
  if (character) return `Excel does not allow ${showValue(character)} in a name`;
  if (/^'|'$/.test(name)) return "Excel does not allow an apostrophe at either end";
  if (name.toLowerCase() === "history") return "Excel keeps that name for itself";
  const twin = others.find((other) => other.toLowerCase() === name.toLowerCase());
  return twin && `there is a sheet ${showValue(twin)}, and Excel ignores case in names`;
}

/** @param place The cell, as in "Stock!B7". */
export function checkCellText(text: string, place: string): void {
  if (text.length > LONGEST_CELL_TEXT) {
    throw cannotWrite(`The text for ${place} has ${text.length} characters, and a cell holds ${LONGEST_CELL_TEXT}.`);
  }
  if (/\p{Cs}/u.test(text)) {
    throw cannotWrite(`The text for ${place} has half of a surrogate pair, as when an emoji is cut in two.`);
  }
}
