import { cellRect, contains, formatRange, isOneCell, onSheet, type Rect } from "../../../model/address.js";
import { messageOf } from "../../../model/errors.js";
import { checked, isLeftOut, type Parameter, type PlainSchema } from "../../../tools/parameters.js";
import { checkStyle, STYLE_RULES } from "../../check-style.js";
import { LONGEST_CELL_TEXT } from "../../excel-rules.js";
import { refusal } from "../../operation-error.js";
import type { Style } from "../../style.js";
import type { SheetEditor } from "../cells/sheet-editor.js";

const NOT_IN_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;

export function wordsParameter(description: string, longest = LONGEST_CELL_TEXT): Parameter<string> {
  const fits = (value: unknown): boolean =>
    typeof value === "string" && value.trim() !== "" && value.length <= longest && !NOT_IN_XML.test(value);
  return checked({ type: "string", description }, `text of at most ${longest} characters, without control codes`, fits);
}

export function sizeParameter(description: string, most: number): Parameter<number> {
  const fits = (value: unknown): boolean => typeof value === "number" && value > 0 && value <= most;
  return checked({ type: "number", description }, `a number above 0 and at most ${most}`, fits);
}

export const COLOUR: Parameter<string> = checked(
  { type: "string", description: "#RRGGBB" },
  STYLE_RULES.fill.expected,
  STYLE_RULES.fill.accepts,
);

const STYLE_KEYS: Record<keyof Style, PlainSchema> = {
  format: { type: "string", description: 'A number format such as "#,##0.00"' },
  bold: { type: "boolean" },
  italic: { type: "boolean" },
  underline: { type: "boolean" },
  strike: { type: "boolean" },
  color: { type: "string", description: "Of the text, as #RRGGBB" },
  fill: { type: "string", description: "#RRGGBB" },
  font: { type: "string" },
  fontSize: { type: "number" },
  align: { type: "string", enum: ["left", "center", "right"] },
  verticalAlign: { type: "string", enum: ["top", "center", "bottom"] },
  wrap: { type: "boolean" },
  border: { type: "string", enum: ["none", "thin", "medium", "thick"] },
};

export const STYLE: Parameter<Style> = {
  schema: { type: "object", properties: STYLE_KEYS },
  read(value, path, faults) {
    const entries = Object.entries(typeof value === "object" ? { ...value } : {}).filter(([, one]) => !isLeftOut(one));
    const style: unknown = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    try {
      checkStyle(style, path);
    } catch (error) {
      faults.push(messageOf(error).replace(/\.$/, ""));
    }
    return style as Style;
  },
};

export function placeName(sheet: string, rect: Rect): string {
  return onSheet(sheet, formatRange(rect));
}

/** "Sheet!$B$2:$B$9" */
export function fixedReference(sheet: string, rect: Rect): string {
  return onSheet(sheet, formatRange(rect).replace(/[A-Z]+|\d+/g, "$$$&"));
}

/** One cell, or the first of a merge, as only that one shows what is put on it. */
export function oneCell(editor: SheetEditor, rect: Rect): Rect {
  const merge = editor.xml.merges().find((one) => contains(one, rect.top, rect.left));
  const isOne = isOneCell(rect) || (merge && formatRange(merge) === formatRange(rect));
  if (!isOne) throw refusal(`${placeName(editor.sheet.name, rect)} must be one cell.`);
  const { top, left } = merge ?? rect;
  return cellRect(top, left);
}
