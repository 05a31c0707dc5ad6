import { GRID_COLUMNS, GRID_ROWS, type Rect } from "../../../model/address.js";
import { findTag, findTags, Tag } from "../../package/tag.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { editElement } from "./sheet-frame.js";

/** Of a sheet that names none. Excel hides a `<col>` that has no width. */
const USUAL_WIDTH = 9.140625;

export const isColumns = ({ top, bottom }: Rect): boolean => top === 1 && bottom === GRID_ROWS;
export const isRows = ({ left, right }: Rect): boolean => left === 1 && right === GRID_COLUMNS;

/** The `<col>` that covers each column, by its number. */
export function columnsOf({ xml }: SheetEditor): (Tag | undefined)[] {
  const columns = Array<Tag | undefined>(GRID_COLUMNS + 1).fill(undefined);
  for (const one of findTags(findTag(xml.frame, "cols")?.inner ?? "", "col")) {
    columns.fill(one, Number(one.get("min")), Number(one.get("max")) + 1);
  }
  return columns;
}

/** Changes some columns, and cuts in two a `<col>` that covers others too. */
export function editColumns(
  editor: SheetEditor,
  { left, right }: Pick<Rect, "left" | "right">,
  change: (column: Tag) => void,
): void {
  const columns = columnsOf(editor);
  const width = findTag(editor.xml.frame, "sheetFormatPr")?.get("defaultColWidth") ?? USUAL_WIDTH;
  const isInside = (column: number): boolean => column >= left && column <= right;
  let written = "";
  for (let min = 1, max = 1; min <= GRID_COLUMNS; min = ++max) {
    const old = columns[min];
    while (max < GRID_COLUMNS && columns[max + 1] === old && isInside(max + 1) === isInside(min)) max++;
    const column = new Tag("col", old?.attributes).set("min", min).set("max", max);
    if (isInside(min)) change(old ? column : column.set("width", width));
    if (old || isInside(min)) written += column;
  }
  editElement(editor, "cols", (list) => {
    list.inner = written;
  });
}
