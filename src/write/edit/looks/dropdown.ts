import { formatRange } from "../../../model/address.js";
import { listParameter, optional, textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { editTags } from "../../package/tag.js";
import { sheetPartsOf, workbookPartOf } from "../../package/workbook-xml.js";
import { escapeOffice, escapeXml } from "../../xml.js";
import { SheetEditor } from "../cells/sheet-editor.js";
import type { EditContext, SheetRange } from "../context.js";
import { defineOperation } from "../definition.js";
import type { AddSheetOperation } from "../operation.js";
import { RANGE } from "../operation-parameters.js";
import { isSameName } from "../structure/references.js";
import { ADD_SHEET } from "../structure/sheets.js";
import type { DropdownOperation } from "./look-operation.js";
import { fixedReference, wordsParameter } from "./look-parameters.js";
import { addToList, openSheet } from "./sheet-frame.js";
import { removeValidations } from "./take-off.js";

/** Excel's limit for a list that is typed in. */
const LONGEST_TYPED_LIST = 255;
/** A typed list is parted at commas and trimmed, and an item that is picked from it may be entered as a formula. */
const NOT_TYPABLE = /[,"\t\n\r]|^[\s=+@]|^-\D|\s$/;
const LIST_SHEET = "Dropdown lists";

export const DROPDOWN = defineOperation<DropdownOperation>({
  op: "dropdown",
  description: "Gives cells a drop-down list of items, or of the cells in source, and allows them nothing else.",
  parameters: {
    range: RANGE,
    items: optional(listParameter(wordsParameter("An item"), "The choices")),
    source: optional(textParameter("One row or column of cells that hold the choices")),
  },
  async apply(context, { range, items, source }) {
    if (!items === !source) throw refusal("Give either items or source.");
    const { sheet, rect } = await context.range(range);
    const formula = items ? await listOf(context, items) : lineOf(await context.range(source ?? ""));
    const editor = await openSheet(context, sheet);
    removeValidations(editor, rect);
    const settings = { type: "list", allowBlank: 1, showErrorMessage: 1, sqref: formatRange(rect) };
    addToList(editor, "dataValidations", "dataValidation", settings, `<formula1>${escapeXml(formula)}</formula1>`);
  },
});

function lineOf({ sheet, rect }: SheetRange): string {
  if (rect.top < rect.bottom && rect.left < rect.right) throw refusal("source must be one row or one column.");
  return fixedReference(sheet, rect);
}

/** Items that cannot be typed into the rule go in a column of a hidden sheet. */
async function listOf(context: EditContext, items: readonly string[]): Promise<string> {
  const typed = items.join(",");
  if (typed.length <= LONGEST_TYPED_LIST && !items.some((item) => NOT_TYPABLE.test(item)))
    return `"${escapeOffice(typed)}"`;
  const parts = await context.parts("outline");
  if (!sheetPartsOf(parts).some(({ name }) => isSameName(name, LIST_SHEET))) await addHiddenSheet(context);
  const editor = await SheetEditor.open(context, LIST_SHEET);
  let column = 1;
  for (const [, place] of editor.xml.cellsWith(/./)) column = Math.max(column, place.column + 1);
  for (const [at, item] of items.entries()) editor.setText({ row: at + 1, column }, item);
  return fixedReference(LIST_SHEET, { top: 1, left: column, bottom: items.length, right: column });
}

async function addHiddenSheet(context: EditContext): Promise<void> {
  const operation: AddSheetOperation = { op: "addSheet", name: LIST_SHEET };
  await ADD_SHEET.apply(context, operation);
  const parts = await context.parts("outline");
  parts.update(workbookPartOf(parts), (xml) =>
    editTags(xml, "sheet", (sheet) => (sheet.get("name") === LIST_SHEET ? sheet.set("state", "hidden") : sheet)),
  );
}
