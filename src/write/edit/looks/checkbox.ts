import { contains, firstCellOf, formatAddress, onSheet, parseAddress, type Rect } from "../../../model/address.js";
import { NO_CELL } from "../../../model/cell-store.js";
import { placeOf } from "../../../read/ooxml/form-controls.js";
import { unescapeXml } from "../../../read/xml/character-data.js";
import { flagParameter, optional } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { linksOf } from "../../package/part-links.js";
import { editTags, findTags } from "../../package/tag.js";
import { LINK_ID } from "../../package/workbook-xml.js";
import { escapeXml } from "../../xml.js";
import { SheetEditor } from "../cells/sheet-editor.js";
import type { EditContext } from "../context.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { addShape, SHAPES, ShapeType, settingOf } from "./legacy-drawing.js";
import type { CheckboxOperation } from "./look-operation.js";
import { wordsParameter } from "./look-parameters.js";
import { partAt } from "./sheet-frame.js";

/** Excel's own limit. */
const LONGEST_LABEL = 255;
/** What a column of the usual width shows. The box itself takes about three. */
const CHARACTERS_IN_COLUMN = 9;
const BOX_CHARACTERS = 3;

export const CHECKBOX = defineOperation<CheckboxOperation>({
  op: "checkbox",
  description: "Ticks or clears the checkbox at a cell, or adds one with text as its label.",
  parameters: {
    range: RANGE,
    checked: optional(flagParameter()),
    text: optional(wordsParameter("The text", LONGEST_LABEL)),
  },
  async apply(context, { range, checked = false, text }) {
    const { sheet, rect } = await context.range(range);
    const isInCell = await hasOwnCheckbox(context, sheet, rect);
    // The checkboxes of a protected form are there to be ticked.
    const editor = await SheetEditor.open(context, sheet);
    if (isInCell) return editor.setValue(firstCellOf(rect), checked);
    const drawing = partAt(editor, "legacyDrawing");
    const old = drawing && findCheckbox(editor.parts.text(drawing), rect, text);
    if (!old) {
      context.refuseProtected(editor.sheet.name, editor.xml.frame);
      if (drawing && text === undefined) refuseNearMiss(editor.parts.text(drawing), rect);
      return addCheckbox(editor, rect, checked, text);
    }
    tick(editor, drawing, old, checked);
    // Excel shows what the linked cell holds, whatever the checkbox says.
    const linked = unescapeXml(settingOf(old, "FmlaLink") ?? "");
    if (linked === "" || linked.includes("#REF!")) return;
    const cell = await context.range(parseAddress(linked) ? onSheet(sheet, linked) : linked);
    (await SheetEditor.open(context, cell.sheet)).setValue(firstCellOf(cell.rect), checked);
  },
});

/** Since 2024, Excel can draw a cell's own TRUE or FALSE as a checkbox. */
async function hasOwnCheckbox(context: EditContext, sheet: string, { top, left }: Rect): Promise<boolean> {
  if ((await SheetEditor.open(context, sheet)).xml.cell(top, left)?.get("t") !== "b") return false;
  await context.read();
  const data = await context.sheet(sheet);
  const cell = data.cells.find(top, left);
  return cell !== NO_CELL && data.style(cell).checkbox;
}

/** A form's checkbox often lies a cell away from its label, and a second one would hide that it was missed. */
function refuseNearMiss(vml: string, { top, left, bottom, right }: Rect): void {
  const besides = { top, bottom, left: left - 1, right: right + 1 };
  const [near] = boxesIn(vml, besides).map((shape) => placeOf(settingOf(shape, "Anchor") ?? ""));
  if (!near) return;
  const address = formatAddress(near.row, near.column);
  throw refusal(`There is no checkbox there, but one is at ${address}. To add another, give its text.`);
}

function boxesIn(vml: string, rect: Rect): string[] {
  return (vml.match(SHAPES) ?? []).filter((shape) => {
    const { row, column } = placeOf(settingOf(shape, "Anchor") ?? "");
    return (
      /ObjectType=["'](?:Checkbox|Radio)/.test(shape) &&
      !/visibility:\s*hidden/.test(shape) &&
      contains(rect, row, column)
    );
  });
}

function findCheckbox(vml: string, rect: Rect, text: string | undefined): string | undefined {
  const there = boxesIn(vml, rect);
  if (there.length === 0) return undefined;
  const meant = there.filter((shape) => text === undefined || labelOf(shape) === plain(text));
  if (meant.length !== 1) {
    const labels = there.map((shape) => JSON.stringify(labelOf(shape))).join(", ");
    throw refusal(`Say which checkbox is meant, by its cell or its text. The range has ${labels}.`);
  }
  if (/ObjectType=["']Radio/.test(meant[0])) throw refusal("That is an option button, which cannot be set.");
  return meant[0];
}

function labelOf(shape: string): string {
  const box = /<(\w+:textbox)\b.*<\/\1>/s.exec(shape)?.[0] ?? "";
  return plain(unescapeXml(box.replace(/<br\/?>/g, " ").replace(/<[^>]*>/g, "")));
}

function plain(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** Since Excel 2010 a control's state is in a part of its own as well. */
function tick({ parts, sheet, xml }: SheetEditor, drawing: string, shape: string, checked: boolean): void {
  const cleared = shape.replace(/<(\w+:Checked)(?:\/>|>[^<]*<\/\1>)/, "");
  const ticked = checked ? cleared.replace(/<\/(\w+):ClientData>/, "<$1:Checked>1</$1:Checked>$&") : cleared;
  parts.update(drawing, (vml) => vml.replace(shape, () => ticked));
  const id = /_x0000_s(\d+)/.exec(shape)?.[1];
  const linkId = findTags(xml.frame, "control")
    .find((control) => control.get("shapeId") === id)
    ?.get(LINK_ID);
  const properties = linksOf(parts, sheet.part).find((one) => one.id === linkId)?.part ?? "";
  const state = checked ? "Checked" : undefined;
  parts.update(properties, (old) => editTags(old, "formControlPr", (control) => control.set("checked", state)));
}

function addCheckbox(editor: SheetEditor, { top, left, right }: Rect, checked: boolean, text = ""): void {
  const last = Math.max(right, left - 1 + Math.ceil((text.length + BOX_CHARACTERS) / CHARACTERS_IN_COLUMN));
  const label = `<font face="Calibri" size="220" color="auto">${escapeXml(plain(text))}</font>`;
  const content =
    `<v:textbox o:singleclick="f"><div style="text-align:left">${label}</div></v:textbox>` +
    '<x:ClientData ObjectType="Checkbox"><x:SizeWithCells/>' +
    `<x:Anchor>${left - 1}, 2, ${top - 1}, 1, ${last}, 0, ${top}, 0</x:Anchor>` +
    "<x:AutoFill>False</x:AutoFill><x:AutoLine>False</x:AutoLine><x:TextVAlign>Center</x:TextVAlign>" +
    `${checked ? "<x:Checked>1</x:Checked>" : ""}<x:NoThreeD/></x:ClientData>`;
  const style = `position:absolute;width:${(last - left + 1) * 48}pt;height:15pt;mso-wrap-style:tight`;
  addShape(editor, ShapeType.Control, { style, filled: "f", stroked: "f" }, content);
}
