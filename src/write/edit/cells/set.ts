import { byReadingOrder, formatRange, isOneCell } from "../../../model/address.js";
import { counted } from "../../../model/wording.js";
import { listParameter, optional } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import type { EditContext, SheetRange } from "../context.js";
import { defineOperation } from "../definition.js";
import type { ClearOperation, SetOperation } from "../operation.js";
import { omissible, RANGE, VALUE } from "../operation-parameters.js";
import { SheetEditor } from "./sheet-editor.js";

export const SET = defineOperation<SetOperation>({
  op: "set",
  description:
    "Sets every cell of a range to one value, or writes rows of values. Styles stay, and text is never a formula.",
  parameters: { range: RANGE, value: omissible(VALUE), values: optional(listParameter(listParameter(VALUE), "Rows")) },
  async apply(context, { range, value, values }) {
    if (values ? (value ?? "") !== "" : value === undefined) throw refusal("Give either value or values.");
    const { sheet, rect } = await context.range(range);
    if (!values && (value ?? "") === "") return clear(context, { sheet, rect });
    const [height, width] = [rect.bottom - rect.top + 1, rect.right - rect.left + 1];
    if (values && !isOneCell(rect) && (values.length !== height || values.some((row) => row.length !== width))) {
      const size = `${counted(height, "row")} of ${counted(width, "value")}`;
      throw refusal(`${formatRange(rect)} takes ${size}. To write rows of any size, name only the first cell.`);
    }
    const editor = await SheetEditor.open(context, sheet);
    if (!values) for await (const place of editor.placesIn(rect)) editor.setValue(place, value ?? null);
    for (const [down, row] of values?.entries() ?? []) {
      for (const [across, one] of row.entries())
        editor.setValue({ row: rect.top + down, column: rect.left + across }, one);
      if (context.pacer.isDue()) await context.pacer.pause();
    }
    await editor.finish();
  },
});

export const CLEAR = defineOperation<ClearOperation>({
  op: "clear",
  description: "Takes the values and formulas out of a range, and keeps its styles.",
  parameters: { range: RANGE },
  apply: async (context, { range }) => clear(context, await context.range(range)),
});

async function clear(context: EditContext, { sheet, rect }: SheetRange): Promise<void> {
  const editor = await SheetEditor.open(context, sheet);
  const filled = [...editor.xml.cellsWith(/./, rect)].map(([, place]) => place);
  for (const place of filled.sort(byReadingOrder)) editor.setValue(place, null);
}
