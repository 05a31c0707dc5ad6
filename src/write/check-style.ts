import { invalidOption } from "../model/errors.js";
import { checkAgainst, FLAG, isObject, oneOf, type Rule } from "../options/check-options.js";
import type { Style } from "./style.js";

/** Excel's own limits. */
const LONGEST_FORMAT = 255;
const MOST_FORMAT_SECTIONS = 4;
const LONGEST_FONT_NAME = 31;
const LARGEST_FONT = 409;

/** What a number format takes as it stands: quoted text, an escaped or padding character, and a bracket. */
const FORMAT_LITERAL = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

const isLine = (value: unknown, longest: number): value is string =>
  typeof value === "string" && value !== "" && value.length <= longest && !/[\p{Cc}\p{Cs}]/u.test(value);

function isNumberFormat(value: unknown): boolean {
  if (!isLine(value, LONGEST_FORMAT)) return false;
  const codes = value.replace(FORMAT_LITERAL, "").replace(/General|AM\/PM|A\/P/gi, "");
  const sections = codes.replace(/s\.0+/gi, "s").split(";");
  // Excel calls a file damaged for an open quote, for a word such as "currency", or for a date's letters in "0 days".
  if (sections.some((section) => /[0#?]/.test(section) && /[dmyhs]/i.test(section))) return false;
  return !/["[\]\\cfijklnopqtuvwxz]/i.test(codes) && sections.length <= MOST_FORMAT_SECTIONS;
}

const COLOUR: Rule = {
  expected: 'a colour such as "#1F4E79"',
  accepts: (value) => typeof value === "string" && /^#[\dA-F]{6}$/i.test(value),
};

export const STYLE_RULES: Readonly<Record<keyof Style, Rule>> = {
  format: {
    expected: 'a number format such as "#,##0.00", "0%" or "yyyy-mm-dd", with any words in double quotes',
    accepts: isNumberFormat,
  },
  bold: FLAG,
  italic: FLAG,
  underline: FLAG,
  strike: FLAG,
  color: COLOUR,
  fill: COLOUR,
  font: { expected: "the name of a font", accepts: (value) => isLine(value, LONGEST_FONT_NAME) },
  fontSize: {
    expected: `a number from 1 to ${LARGEST_FONT}`,
    accepts: (value) => typeof value === "number" && value >= 1 && value <= LARGEST_FONT,
  },
  align: oneOf("left", "center", "right"),
  verticalAlign: oneOf("top", "center", "bottom"),
  wrap: FLAG,
  border: oneOf("none", "thin", "medium", "thick"),
};

/**
 * Throws `INVALID_OPTION` for a key that a style does not have, or a value that Excel would refuse.
 * @param path What a message calls the style.
 */
export function checkStyle(style: unknown, path = "style"): asserts style is Style {
  if (!isObject(style)) throw invalidOption(path, "an object such as { bold: true }", style);
  checkAgainst(STYLE_RULES, style, `${path}.`);
}
