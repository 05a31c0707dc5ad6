// All widths are in digits of the default font, as Excel measures columns.
export const FONT_SIZE = 11;
/** Excel's own limit. */
export const WIDEST_COLUMN = 255;
/** A fitted column grows no wider for its text, which in a new workbook then wraps. */
export const WIDEST_FITTED = 60;
export const PADDING = 2;
export const FILTER_BUTTON = 3;
export const BOLD_FACTOR = 1.1;

const LONGEST_NAME_IN_DATES = "September";
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30FF\uFF01-\uFF60\p{Emoji_Presentation}]/gu;
const BROAD_LETTER = /[A-Zmw@%&\p{sc=Cyrillic}]/gu;
const BROAD_EXTRA = 0.25;

/** Of its widest line. */
export function textWidth(text: string): number {
  const count = (line: string, pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  const lineWidth = (line: string): number =>
    line.length + count(line, DOUBLE_WIDTH) + BROAD_EXTRA * count(line, BROAD_LETTER);
  return text.split("\n").reduce((widest, line) => Math.max(widest, lineWidth(line)), 0);
}

/** Of the widest date in a number format. */
export function dateWidth(code: string): number {
  return textWidth(
    code
      .replace(/m{4}|d{4}/gi, LONGEST_NAME_IN_DATES)
      .toLowerCase()
      .replaceAll("m", "0"),
  );
}
