import { columnLetters, type Rect } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { optional } from "../../../tools/parameters.js";
import { HIGHEST_ROW } from "../../excel-rules.js";
import { refusal } from "../../operation-error.js";
import { Tag } from "../../package/tag.js";
import {
  BOLD_FACTOR,
  dateWidth,
  FILTER_BUTTON,
  FONT_SIZE,
  PADDING,
  textWidth,
  WIDEST_COLUMN,
  WIDEST_FITTED,
} from "../../text-width.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { defineOperation, type OperationDefinition } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { editColumns, isColumns, isRows } from "./columns.js";
import type { HeightOperation, HideOperation, WidthOperation } from "./look-operation.js";
import { sizeParameter } from "./look-parameters.js";
import { openRange, openSheet } from "./sheet-frame.js";

/** Each row that is changed is written to the file. */
const MOST_ROWS = 500_000;

export const WIDTH = defineOperation<WidthOperation>({
  op: "width",
  description: "Sets the width of a range's columns. Without a width, each is fitted to its cells in the range.",
  parameters: { range: RANGE, width: optional(sizeParameter("In characters", WIDEST_COLUMN)) },
  async apply(context, { range, width }) {
    const { sheet, rect } = await context.range(range);
    const job = width ? undefined : await context.read();
    const fitted = job && fittedWidths(await job.calculated(await context.sheet(sheet)), rect);
    const editor = await openSheet(context, sheet);
    const setWidth = (left: number, right: number, to: number): void =>
      editColumns(editor, { left, right }, (column) => column.set("width", to).set("customWidth", 1));
    if (width) setWidth(rect.left, rect.right, width);
    for (const [column, to] of fitted ?? []) setWidth(column, column, to);
  },
});

export const HEIGHT = defineOperation<HeightOperation>({
  op: "height",
  description: "Sets the height of a range's rows.",
  parameters: { range: RANGE, height: sizeParameter("In points", HIGHEST_ROW) },
  async apply(context, { range, height }) {
    const { editor, rect } = await openRange(context, range);
    for (const [, row] of rowsIn(editor, rect)) row.set("ht", height).set("customHeight", 1);
  },
});

function visibility(op: HideOperation["op"], verb: string): OperationDefinition {
  return defineOperation<HideOperation>({
    op,
    description: `${verb} columns ("Sheet!B:D") or rows ("Sheet!2:9").`,
    parameters: { range: RANGE },
    async apply(context, { range }) {
      const { editor, rect } = await openRange(context, range);
      const change = (line: Tag): Tag => line.set("hidden", op === "hide" ? 1 : undefined);
      if (isColumns(rect)) return editColumns(editor, rect, change);
      if (isRows(rect)) {
        for (const [, row] of rowsIn(editor, rect)) change(row);
        return;
      }
      const columns = `${columnLetters(rect.left)}:${columnLetters(rect.right)}`;
      throw refusal(`Say whether columns or rows are meant: "${columns}" or "${rect.top}:${rect.bottom}".`);
    },
  });
}

export const HIDE = visibility("hide", "Hides");
export const UNHIDE = visibility("unhide", "Shows hidden");

/** With their numbers. Those that the file leaves out are added. */
export function rowsIn({ xml }: SheetEditor, { top, bottom }: Rect): [number, Tag][] {
  if (bottom - top >= MOST_ROWS) throw refusal(`The range has more than ${MOST_ROWS} rows.`);
  return Array.from({ length: bottom - top + 1 }, (_, down) => {
    const row = xml.rows.get(top + down) ?? new Tag("row");
    xml.rows.set(top + down, row);
    return [top + down, row];
  });
}

/** By column, for those that have cells. As in Excel, a cell that is merged across columns does not count. */
function fittedWidths(data: SheetData, rect: Rect): Map<number, number> {
  const { cells, facts } = data;
  const widths = new Map<number, number>();
  const filters = [facts.filter, ...facts.tables.map((table) => table.rect)];
  cells.forEach(rect, (cell, row, column) => {
    const merge = data.mergeAt(row, column);
    if (merge && merge.left < merge.right) return;
    const style = data.style(cell);
    const hasButton = filters.some((one) => one?.top === row && one.left <= column && column <= one.right);
    const length = Math.max(
      textWidth(data.text(cell)),
      cells.kinds[cell] === Kind.Date ? dateWidth(style.formatCode) : 0,
    );
    const width =
      length * (style.bold || hasButton ? BOLD_FACTOR : 1) * ((style.fontSize || FONT_SIZE) / FONT_SIZE) +
      (hasButton ? FILTER_BUTTON : 0);
    widths.set(column, Math.max(widths.get(column) ?? 0, Math.ceil(Math.min(width, WIDEST_FITTED) + PADDING)));
  });
  return widths;
}
