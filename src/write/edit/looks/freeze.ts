import { formatAddress, GRID_COLUMNS, GRID_ROWS } from "../../../model/address.js";
import { checked, optional, type Parameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { element } from "../../xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { defineOperation } from "../definition.js";
import { SHEET } from "../operation-parameters.js";
import type { FreezeOperation, UnfreezeOperation } from "./look-operation.js";
import { editElement, openSheet } from "./sheet-frame.js";

function frozenCount(description: string, size: number): Parameter<number | undefined> {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0 && Number(value) < size;
  return optional(checked<number>({ type: "integer", description }, `a whole number from 0 to ${size - 1}`, fits));
}

export const FREEZE = defineOperation<FreezeOperation>({
  op: "freeze",
  description: "Keeps the first rows and columns of a sheet in view.",
  parameters: {
    sheet: SHEET,
    rows: frozenCount("How many rows to freeze", GRID_ROWS),
    columns: frozenCount("How many columns to freeze", GRID_COLUMNS),
  },
  async apply(context, { sheet, rows = 0, columns = 0 }) {
    if (rows + columns === 0) throw refusal("Give a number of rows or columns to freeze, or use unfreeze.");
    const activePane = `${rows > 0 ? "bottom" : "top"}${columns > 0 ? "Right" : "Left"}`;
    const splits = { xSplit: columns || undefined, ySplit: rows || undefined };
    const pane = { ...splits, topLeftCell: formatAddress(rows + 1, columns + 1), activePane, state: "frozen" };
    setPane(await openSheet(context, sheet), element("pane", pane) + element("selection", { pane: activePane }));
  },
});

export const UNFREEZE = defineOperation<UnfreezeOperation>({
  op: "unfreeze",
  description: "Lets all rows and columns of a sheet scroll.",
  parameters: { sheet: SHEET },
  async apply(context, { sheet }) {
    setPane(await openSheet(context, sheet), "");
  },
});

function setPane(editor: SheetEditor, pane: string): void {
  editElement(editor, "sheetViews", (views) => {
    views.inner ||= element("sheetView", { workbookViewId: 0 });
    views.edit("sheetView", (view) => {
      view.edit("pane|selection", () => false);
      // Frozen lines count from where the sheet is scrolled to, and the view of pages shows none.
      view.set("topLeftCell", undefined).update("view", (kind) => (pane && kind === "pageLayout" ? undefined : kind));
      view.inner = pane + view.inner;
    });
  });
}
