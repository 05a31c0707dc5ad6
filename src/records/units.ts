import { scaleWords } from "../chunk/units.js";
import { Kind } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import type { CellStyle } from "../model/style.js";
import { CURRENCY_CODES, readNumber } from "../read/text/written-number.js";

/** A word or a symbol after an amount: "1,200 kg", "3.5h", "12 m²", "4 €/kg". An ordinal's ending is none. */
const WITH_UNIT = /^(.*\d\)?)\s?(?!(?:st|nd|rd|th)$)([\p{L}\p{Sc}°][\p{L}\p{Sc}²³/.]{0,11})$/u;
/** A code or a word before one: "EUR20", "Rs. 500", "RM 12". */
const AFTER_CURRENCY = new RegExp(String.raw`^(${CURRENCY_CODES}|R[sMp]?\.?|KSh)\s?([-(]?\d.*)$`);
const FIGURE = /\d(?:[\d.,'’\s]*\d)?(?:e[-+]?\d+)?|[-+−–()%.,*]/gi;
const BARE_FIGURE = /^[-\d.,%]*$/;
const CURRENCY = new RegExp(String.raw`^(?:\p{L}{0,2}\p{Sc}|${CURRENCY_CODES}|kr|zł|Kč|Ft|Fr|[元円원]|RMB)$`, "u");
/** One currency, spelt in several ways. */
const SYMBOLS: Readonly<Record<string, string>> = {
  USD: "$",
  US$: "$",
  EUR: "€",
  GBP: "£",
  INR: "₹",
  "￥": "¥",
  BRL: "R$",
};
/** A format that shows thousands or millions changes the word after a number, and not its value. */
export const SCALING_FORMAT = /[0#?],+(?![0#?,])/;

/** One scale, spelt in several ways. Each is tried on words that are known to name a scale. */
const SCALE_NAMES: readonly (readonly [string, RegExp])[] = [
  ["billions", /^(?:billion|bn|milliard|mrd|млрд)/iu],
  ["thousands", /^(?:thousand|miles|en miles|milhares|milliers|migliaia|tausend|tsd|teur|тыс|千|천|k)|000|k$/iu],
  ["millions", /^(?:m|млн)|m$/iu],
  ["trillions", /^trillion/iu],
  ["lakhs", /^lakh/iu],
  ["crores", /^crore/iu],
  ["tens of thousands", /^[万萬만]/u],
  ["hundreds of millions", /^[亿億억]/u],
];

const formatUnits = new WeakMap<CellStyle, string>();

export function splitUnit(text: string): { amount: string; unit: string } | undefined {
  const after = WITH_UNIT.exec(text);
  const before = after ? null : AFTER_CURRENCY.exec(text);
  const [amount, unit] = after ? [after[1], after[2]] : [before?.[2], before?.[1]];
  return amount && unit && readNumber(amount) ? { amount, unit } : undefined;
}

/** The currency or the unit that a number is shown with; "" if it has none. */
export function unitOf(sheet: SheetData, cell: number): string {
  if (sheet.cells.kinds[cell] !== Kind.Number) return "";
  if (sheet.cells.spellings?.[cell]) return unitIn(sheet.text(cell));
  const style = sheet.style(cell);
  if (style.format.isGeneral || sheet.cells.values[cell] === 0) return "";
  let unit = formatUnits.get(style);
  if (unit === undefined) {
    const shown = unitIn(sheet.text(cell));
    const currency = /\p{L}{0,2}\p{Sc}/u.exec(shown)?.[0] ?? "";
    // A negative number may have a word of its own, such as "CR".
    unit =
      SCALING_FORMAT.test(style.formatCode) || style.formatCode.includes(";")
        ? isCurrency(shown)
          ? shown
          : currency
        : shown;
    formatUnits.set(style, unit);
  }
  return unit;
}

/** "thousands" for "Sales (in thousands)", "£'000" and "TEUR". */
export function scaleIn(text: string): string | undefined {
  const words = scaleWords(text);
  return SCALE_NAMES.find(([, spelling]) => words.some((word) => spelling.test(word)))?.[0];
}

export function isCurrency(text: string): boolean {
  return CURRENCY.test(text);
}

function unitIn(text: string): string {
  if (BARE_FIGURE.test(text)) return "";
  const unit = text.replace(FIGURE, "").trim();
  if (isCurrency(unit)) return SYMBOLS[unit] ?? unit;
  // "1 day" and "2 Days" are alike, and "m" and "M" are not.
  return unit.length > 2 && unit !== unit.toUpperCase() ? unit.toLowerCase().replace(/s$/, "") : unit;
}
