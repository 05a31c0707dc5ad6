import { ErrorValue, type Scalar } from "../../calculate/values/scalars.js";
import { formatRange, type Position, type Rect } from "../../model/address.js";
import { findTag, Tag } from "../package/tag.js";
import type { WorksheetXml } from "../package/worksheet-xml.js";
import { escapeText } from "../xml.js";

/** A result to save in a cell. */
export interface CellPatch extends Position {
  /** Null for none. */
  readonly value: Scalar;
  /** The cells that its formula now fills. */
  readonly spill?: Rect | undefined;
}

export function patchCell(sheet: WorksheetXml, { row, column, value, spill }: CellPatch): void {
  let cell = sheet.cell(row, column);
  if (!cell) {
    cell = new Tag("c").set("s", sheet.styleAt(row, column) || undefined);
    sheet.put(row, column, cell);
  }
  const formula = findTag(cell.inner, "f");
  if (spill) formula?.set("ref", formatRange(spill));
  const [type, text] = stored(value);
  // `vm` leads to a picture or an error that stood for the old result.
  cell.set("t", type).set("vm", undefined);
  cell.inner = `${formula ?? ""}${text === undefined ? "" : `<v>${text}</v>`}${findTag(cell.inner, "extLst") ?? ""}`;
}

function stored(value: Scalar): [type?: string | undefined, text?: string] {
  if (value === null) return [];
  if (typeof value === "number") return [undefined, String(value)];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  if (typeof value === "string") return ["str", escapeText(value)];
  // As Excel stores the newer errors, such as #SPILL!, in the cell itself.
  return ["e", ErrorValue.CLASSIC.includes(value) ? value.code : "#VALUE!"];
}
