import { CODE_HEADER } from "../layout/table/row-words.js";
import { SCALING_FORMAT, unitOf } from "../records/units.js";
import type { RecordTable } from "../render/record-table.js";

/** Numbers that name something, or a point in time. */
const NAMING_WORD =
  /\b(?:ids?|key|ref|sku|ean|upc|isbn|zip|postcode|phone|fax|rank|index|level|priority|status|serial|s\/n)\b|(?:^|\/ )(?:year|quarter|month|week|day|date|period|age|año|ano|année|jahr|mes|monat)$|年度$|年份$/;
/** Numbers that are each a share, a rate or a running total, and so do not add up. */
const RATE_WORD =
  /[%％率]|\/(?:unit|u|h|hr|hour|day|kg)\b|\b(?:percent\w*|pct|porcent\w*|prozent|pourcent\w*|ratios?|rates?|margins?|share|factor|per|each|average|avg|mean|median|min|max|prices?|\w*preis|precio|preço|prix|unit cost|score|rating|cumulative|running|balance|saldo|lat|latitude|lon|longitude|temperature)\b|[单単單][价価價]|平均|残高|余额/;
const AMOUNT_WORD =
  /\b(?:amounts?|total|sum|qty|quantity|units|count|sales|revenue|costs?|profit|salary|pay|hours|value|importe|cantidad|betrag|menge|montant|valor)\b|金[额額]|数量|合[计計]/;
const YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)/;
const FIRST_YEAR = 1900;
const LAST_YEAR = 2100;
/** Whole numbers that are all this long, and of one length, are more often codes than amounts. */
const SHORTEST_CODE = 4;

/**
 * Whether the sum of a column means something. A total that is left out costs a query, and a sum of ids misleads, so
 * a column that may be either has none.
 * @param numbers The cells of its records that hold numbers.
 * @param isAddedUp The sheet has a total of its own for them.
 */
export function holdsAmounts(
  { sheet, block, keys }: RecordTable,
  at: number,
  numbers: Int32Array,
  isAddedUp: boolean,
): boolean {
  const { path } = block.columns[at];
  if (!path.some(Boolean)) return false;
  const header = wordsOf(keys[at]);
  if (CODE_HEADER.test(header) || NAMING_WORD.test(header) || RATE_WORD.test(wordsOf(path.join(" ")))) return false;
  // Under a format that shows thousands, the sum of the values would be read in the wrong scale.
  const isScaled = (cell: number): boolean =>
    SCALING_FORMAT.test(sheet.style(cell).formatCode) || /[%％]/.test(sheet.text(cell));
  if (numbers.some(isScaled)) return false;
  if (isAddedUp || AMOUNT_WORD.test(header)) return true;
  // Under a year or a date stand the lines of a statement, such as sales and staff, as often as things of one kind.
  if (YEAR.test(header)) return false;
  if (numbers.some((cell) => unitOf(sheet, cell) !== "")) return true;
  const values = Float64Array.from(numbers, (cell) => sheet.cells.values[cell]);
  if (at < block.labelColumnCount || looksLikeShares(values)) return false;
  const isBare = (cell: number): boolean => /^\d+$/.test(sheet.text(cell).trim());
  return !(numbers.every(isBare) && looksLikeNames(values));
}

/** "OrderID" and "order_id" as "order id". */
function wordsOf(header: string): string {
  return header
    .replace(/(?<=\p{Ll})(?=\p{Lu})|_\d+$|_/gu, " ")
    .trim()
    .toLowerCase();
}

function looksLikeShares(values: Float64Array): boolean {
  return values.every((value) => Math.abs(value) <= 1) && !values.every(Number.isInteger);
}

/** Years, serial numbers or codes. */
function looksLikeNames(values: Float64Array): boolean {
  const sorted = values.slice().sort();
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const areYears = least >= FIRST_YEAR && greatest <= LAST_YEAR;
  const areCodes = String(least).length >= SHORTEST_CODE && String(least).length === String(greatest).length;
  const isAscending = least < greatest && values.every((value, at) => value === sorted[at]);
  const areSerial = greatest - least < 2 * values.length && sorted.every((value, at) => value !== sorted[at - 1]);
  return areYears || areCodes || isAscending || areSerial;
}
