import type { Block, TableBlock } from "../../../layout/blocks.js";
import { findBlocks } from "../../../layout/find-blocks.js";
import {
  cellRect,
  contains,
  EVERYWHERE,
  firstCellOf,
  formatAddress,
  onSheet,
  type Position,
  type Rect,
} from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import { NO_CELL } from "../../../model/cell-store.js";
import { addToList } from "../../../model/lists-by-key.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { showValue } from "../../../model/show-value.js";
import { firstFew } from "../../../model/wording.js";
import { optional, textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import type { EditContext } from "../context.js";
import { defineOperation } from "../definition.js";
import type { SetFieldOperation } from "../operation.js";
import { SHEET, VALUE } from "../operation-parameters.js";
import { SheetEditor } from "./sheet-editor.js";

/** Forms leave a narrow column or two between a label and its box. */
const FARTHEST_BOX = 3;
const MOST_LISTED = 12;

interface FieldLabel extends Position {
  readonly sheet: SheetData;
}

const layouts = new WeakMap<SheetData, readonly Block[]>();
const labels = new WeakMap<SheetData, Map<string, FieldLabel[]>>();

export const SET_FIELD = defineOperation<SetFieldOperation>({
  op: "setField",
  description: "Fills in the cell that belongs to a label or a question, in a form or a questionnaire.",
  parameters: {
    label: textParameter("The text of the label's cell, or of a question's id"),
    value: VALUE,
    column: optional(textParameter("The header above the answer, where the label's row has several")),
    sheet: optional(SHEET),
  },
  async apply(context, { label: text, value, column, sheet: name }) {
    // Fields that are filled in a row are all found in the form as it was, so that no answer is taken for a label.
    if (context.previous !== "setField") await context.read();
    const label = await findLabel(context, text, name);
    const { sheet } = label;
    const editor = await SheetEditor.open(context, sheet.info.name);
    const found = column === undefined ? answerOf(label, editor) : underHeader(label, column);
    const place = firstCellOf(extentOf(sheet, found));
    if (place.row === label.row && place.column === label.column) throw refusal("That is the label's own cell.");
    const cell = cellAt(sheet, place);
    if (cell !== NO_CELL && sheet.formula(cell)) {
      throw refusal(`The field ${editor.nameOf(place)} holds a formula. To replace that, use set.`);
    }
    editor.setValue(place, value);
    await editor.finish();
  },
});

/** Without case, spaces, curls on quotes, and the signs that mark a label or a required field. */
function spellingOf(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/[‘’“”"]/g, "'")
    .replace(/^\*|[:*?.]{1,4}$/g, "");
}

function labelsOf(sheet: SheetData): Map<string, FieldLabel[]> {
  const known = labels.get(sheet);
  if (known) return known;
  const all = new Map<string, FieldLabel[]>();
  sheet.cells.forEach(EVERYWHERE, (cell, row, column) =>
    addToList(all, spellingOf(sheet.text(cell)), { sheet, row, column }),
  );
  labels.set(sheet, all);
  return all;
}

async function findLabel(context: EditContext, text: string, name: string | undefined): Promise<FieldLabel> {
  const visible = (await context.outline()).file.reader.sheets.filter(({ state }) => state === "visible");
  const names = name === undefined ? visible.map((sheet) => sheet.name) : [await context.sheetName(name)];
  const sheets: Map<string, FieldLabel[]>[] = [];
  for (const one of names) sheets.push(labelsOf(await context.sheet(one)));
  const wanted = spellingOf(text);
  const same = sheets.flatMap((all) => all.get(wanted) ?? []);
  const shown = ({ sheet, row, column }: FieldLabel): string => sheet.text(sheet.cells.find(row, column)).trim();
  const nameOf = ({ sheet, row, column }: FieldLabel): string => onSheet(sheet.info.name, formatAddress(row, column));
  if (same.length === 1) return same[0];
  if (same.length > 1) {
    const places = firstFew(same.map(nameOf), MOST_LISTED);
    const advice = same.every(({ sheet }) => sheet === same[0].sheet) ? "Use" : "Name the sheet, or use";
    throw refusal(`The label ${showValue(text)} is in ${places}. ${advice} set with the answer's cell.`);
  }
  const near = sheets.flatMap((all) =>
    [...all].flatMap(([spelling, places]) => (spelling.includes(wanted) ? places[0] : [])),
  );
  const hints = near.map((label) => `${nameOf(label)} ${showValue(shown(label))}`);
  const hint = near.length > 0 ? ` It is a part of ${firstFew(hints)}.` : "";
  throw refusal(
    `No cell says ${showValue(text)}.${hint} Give the label's whole text, or use set with the answer's cell.`,
  );
}

/** In the label's row, under the nearest cell above with that text. */
function underHeader({ sheet, row }: FieldLabel, header: string): Position {
  const above = (labelsOf(sheet).get(spellingOf(header)) ?? []).filter((place) => place.row < row);
  const heads = (place: Position): boolean =>
    blocksOf(sheet).some((block) => block.kind === "table" && block.headerRows.includes(place.row));
  const likely = above.some(heads) ? above.filter(heads) : above;
  const nearest = likely.filter((place) => place.row === likely.at(-1)?.row);
  if (nearest.length === 1) return { row, column: nearest[0].column };
  throw refusal(`${nearest.length === 0 ? "No" : "More than one"} header above the label says ${showValue(header)}.`);
}

function answerOf(label: FieldLabel, editor: SheetEditor): Position {
  const block = blocksOf(label.sheet).find(({ rect }) => contains(rect, label.row, label.column));
  const place =
    (block?.kind === "table" ? answerInTable(label, block) : undefined) ?? answerInForm(label, block, editor);
  if (place) return place;
  throw refusal(`It is not clear which cell belongs to the label in ${editor.nameOf(label)}. Use set with the cell.`);
}

/**
 *   Question              Answer        Name   Phone
 *   Is data encrypted?    ▭             ▭      ▭
 */
function answerInTable(label: FieldLabel, { headerRows, columns, body }: TableBlock): Position | undefined {
  const { sheet, row, column } = label;
  if (headerRows.includes(row)) return body.rows.length === 1 ? { row: body.rows[0], column } : undefined;
  const choices = columns.filter((one) => one.column > extentOf(sheet, label).right && one.path.length > 0);
  const empty = choices.filter((one) => cellAt(sheet, { row, column: one.column }) === NO_CELL);
  if (choices.length === 0) return undefined;
  if (choices.length === 1 || (empty.length === 1 && empty[0] === choices[0]))
    return { row, column: choices[0].column };
  const headers = choices.map(({ path }) => showValue(path.at(-1)));
  throw refusal(`The label's row has several fields. Set column to one of ${firstFew(headers, MOST_LISTED)}.`);
}

/** A box beside the label, or else the value that layout gives it, or else a box under it. */
function answerInForm(label: FieldLabel, block: Block | undefined, editor: SheetEditor): Position | undefined {
  const { sheet, row, column } = label;
  const own = extentOf(sheet, label);
  const isEmpty = (place: Position): boolean => cellAt(sheet, place) === NO_CELL;
  const isBox = (place: Position): boolean => isEmpty(place) && editor.looksLikeField(place, label);
  const isText = (place: Position): boolean => sheet.cells.kinds[cellAt(sheet, place)] === Kind.Text;
  const isLabel = (place: Position): boolean => isText(place) && /[:：?？]\s*$/.test(sheet.text(cellAt(sheet, place)));

  for (let step = 1; step <= FARTHEST_BOX && isEmpty({ row, column: own.right + step }); step++) {
    if (isBox({ row, column: own.right + step })) return { row, column: own.right + step };
  }
  const field = block?.kind === "form" ? block.fields.find((one) => contains(one.label, row, column)) : undefined;
  // In a form that is still blank, layout may take the next label for a value.
  if (field && !isLabel(firstCellOf(field.value))) return firstCellOf(field.value);
  const [beside, below] = [
    { row, column: own.right + 1 },
    { row: own.bottom + 1, column },
  ];
  const holdsAnswer = !isEmpty(beside) && (!isText(beside) || (isLabel(label) && !isLabel(beside)));
  if (holdsAnswer) return beside;
  if (isEmpty(beside)) return isBox(below) ? below : beside;
  return isBox(below) && isBox({ ...below, column: beside.column }) ? below : undefined;
}

/** Of a merge, its first. */
function cellAt(sheet: SheetData, place: Position): number {
  const { top, left } = extentOf(sheet, place);
  return sheet.cells.find(top, left);
}

function extentOf(sheet: SheetData, { row, column }: Position): Rect {
  return sheet.mergeAt(row, column) ?? cellRect(row, column);
}

function blocksOf(sheet: SheetData): readonly Block[] {
  const blocks = layouts.get(sheet) ?? findBlocks(sheet.withoutBlanks(), {});
  layouts.set(sheet, blocks);
  return blocks;
}
