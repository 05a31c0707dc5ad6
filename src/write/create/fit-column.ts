import { formatGeneral } from "../../model/format/general.js";
import { loadFormatLibrary, NumberFormat } from "../../model/format/number-format.js";
import { HIGHEST_ROW } from "../excel-rules.js";
import type { Style } from "../style.js";
import {
  BOLD_FACTOR,
  dateWidth,
  FILTER_BUTTON,
  FONT_SIZE,
  PADDING,
  textWidth,
  WIDEST_COLUMN,
  WIDEST_FITTED,
} from "../text-width.js";
import type { SheetRows } from "./rows.js";
import { DATE_AND_TIME_FORMAT, Styled } from "./values.js";

export interface FittedColumn {
  readonly width: number;
  readonly style: Style;
  /** The side that its values stand on. */
  readonly side: NonNullable<Style["align"]>;
  /** Some date has a time of day, so all show one. */
  readonly hasTimes: boolean;
}

/** In points. */
export const LINE_HEIGHT = 15;
const NARROWEST = 8;
/** General rounds a number to this width. */
const WIDEST_GENERAL = 11;
/** A number that does not fit shows as ####, so there is room for larger ones where some are not yet known. */
const ROOM_TO_GROW = 3;
const UNKNOWN_RESULT = 12;

export async function fitColumn({ columns, first, later }: SheetRows, at: number): Promise<FittedColumn> {
  const { header, formula, width, style = {}, format = style.format } = columns[at];
  let widestText = 0;
  let hasBreaks = false;
  let hasBold = style.bold;
  let widestNumber = 0;
  /** By format, the number that is farthest from 0. */
  const largest = new Map<string, number>();
  for (const row of first) {
    const content = row[at];
    const styled = content instanceof Styled ? content : undefined;
    const value = styled ? styled.value : content;
    hasBold ||= styled?.isBold;
    if (typeof value === "number") {
      const code = format ?? styled?.format;
      if (code === undefined) widestNumber = Math.max(widestNumber, generalWidth(value));
      else if (Math.abs(value) >= Math.abs(largest.get(code) ?? 0)) largest.set(code, value);
    } else if (typeof value === "string") {
      hasBreaks ||= value.includes("\n");
      if (widestText <= WIDEST_FITTED && value.length * 2 > widestText)
        widestText = Math.max(widestText, textWidth(value));
    }
  }
  for (const [code, value] of largest) widestNumber = Math.max(widestNumber, await formattedWidth(code, value));
  if (later && widestNumber > 0) widestNumber += ROOM_TO_GROW;
  if (formula !== undefined && widestNumber + widestText === 0) widestNumber = UNKNOWN_RESULT;

  const scale = ((style.fontSize ?? FONT_SIZE) / FONT_SIZE) * (hasBold ? BOLD_FACTOR : 1);
  const texts = Math.max(widestText * scale, textWidth(header) * BOLD_FACTOR + FILTER_BUTTON);
  const fitted = Math.max(NARROWEST, widestNumber * scale, Math.min(texts, WIDEST_FITTED));
  const wrap = style.wrap ?? (hasBreaks || widestText * scale > (width ?? WIDEST_FITTED));
  return {
    width: width ?? Math.min(Math.ceil(fitted + PADDING), WIDEST_COLUMN),
    style: { ...style, format, wrap },
    side: style.align ?? (widestNumber > 0 && widestText === 0 ? "right" : "left"),
    hasTimes: largest.has(DATE_AND_TIME_FORMAT),
  };
}

/** How high text is where it wraps, in points. */
export function textHeight(text: string, width: number, { fontSize = FONT_SIZE, bold }: Style): number {
  const scale = fontSize / FONT_SIZE;
  const room = Math.max(1, width - PADDING) / scale / (bold ? BOLD_FACTOR : 1);
  const lines = text.split("\n").reduce((sum, line) => sum + (Math.ceil(textWidth(line) / room) || 1), 0);
  return Math.min(Math.ceil(lines * LINE_HEIGHT * scale), HIGHEST_ROW);
}

function generalWidth(value: number): number {
  return Math.min(formatGeneral(value).length, WIDEST_GENERAL);
}

async function formattedWidth(code: string, value: number): Promise<number> {
  const format = new NumberFormat(code);
  if (format.datePattern) return dateWidth(code);
  // Another number may be as long, and negative.
  const signed = -Math.abs(value);
  if (format.needsLibrary(signed)) await loadFormatLibrary();
  return textWidth(format.formatNumber(signed));
}
