import { cellCountOf, GRID_COLUMNS, type Rect } from "../../../model/address.js";
import { refusal } from "../../operation-error.js";
import { Tag } from "../../package/tag.js";
import type { Style } from "../../style.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { columnsOf, editColumns, isColumns, isRows } from "./columns.js";
import type { StyleOperation } from "./look-operation.js";
import { STYLE } from "./look-parameters.js";
import { openRange } from "./sheet-frame.js";
import { rowsIn } from "./sizes.js";
import { StyleLists } from "./style-lists.js";

/** Each cell of a range is written to the file, even an empty one. Whole columns and rows need no cells. */
const MOST_STYLED_CELLS = 500_000;

export const STYLE_CELLS = defineOperation<StyleOperation>({
  op: "style",
  description:
    'Changes how cells look. Each keeps what the style leaves out. It also takes "Sheet!B:D" and "Sheet!1:2".',
  parameters: { range: RANGE, style: STYLE },
  async apply(context, { range, style }) {
    const { editor, rect } = await openRange(context, range);
    if (!isColumns(rect) && !isRows(rect) && cellCountOf(rect) > MOST_STYLED_CELLS) {
      throw refusal(`${range} has more than ${MOST_STYLED_CELLS} cells. Style whole columns, as in "B:D".`);
    }
    restyle(editor, rect, style);
  },
});

/** A cell that the file leaves out looks like its row if that has a style, and else like its column. */
export function restyle(editor: SheetEditor, rect: Rect, style: Style): void {
  const { xml } = editor;
  const styles = new StyleLists(editor.parts);
  const derived: number[] = [];
  const derive = (id: string | number = 0): number => (derived[Number(id)] ??= styles.derive(Number(id), style));
  const columnStyles = columnsOf(editor).map((column) => column?.get("style") ?? "0");
  const columns = Array.from({ length: rect.right - rect.left + 1 }, (_, across) => rect.left + across);
  // A whole row takes the style of the sheet's last column, so only columns that differ from that need cells.
  const usual = columnStyles[GRID_COLUMNS];
  const needed = isRows(rect) ? columns.filter((column) => columnStyles[column] !== usual) : columns;
  for (const [number, row] of isColumns(rect) ? xml.rows : rowsIn(editor, rect)) {
    const cells = xml.cellsOf(row);
    for (const [column, cell] of cells)
      if (column >= rect.left && column <= rect.right) cell.set("s", derive(cell.get("s")));
    const own = row.flag("customFormat") ? (row.get("s") ?? "0") : undefined;
    if (isColumns(rect) && own === undefined) continue;
    if (isRows(rect)) row.set("s", derive(own ?? usual)).set("customFormat", 1);
    if (isRows(rect) && own !== undefined) continue;
    for (const column of needed) {
      if (!cells.has(column)) xml.put(number, column, new Tag("c").set("s", derive(own ?? columnStyles[column])));
    }
  }
  if (isColumns(rect)) editColumns(editor, rect, (column) => column.set("style", derive(column.get("style"))));
  styles.save();
}
