import { formatAddress } from "../../../model/address.js";
import { listParameter, optional } from "../../../tools/parameters.js";
import { defineOperation } from "../definition.js";
import type { SetOperation } from "../operation.js";
import { omissible, RANGE, VALUE } from "../operation-parameters.js";

export const SET = defineOperation<SetOperation>({
  op: "set",
  description:
    "Sets every cell of a range to one value, or writes rows of values. Styles stay, and text is never a formula.",
  parameters: { range: RANGE, value: omissible(VALUE), values: optional(listParameter(listParameter(VALUE), "Rows")) },
  async apply(context, { range, value, values }) {
    const { sheet, rect } = await context.range(range);
    const rows = values ?? Array(rect.bottom - rect.top + 1).fill(Array(rect.right - rect.left + 1).fill(value));
    for (const [down, row] of rows.entries()) {
      for (const [across, one] of row.entries()) {
        context.file.SetCellValue(sheet, formatAddress(rect.top + down, rect.left + across), one ?? "");
      }
    }
  },
});
