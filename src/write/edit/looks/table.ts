import { formatAddress, formatRange, GRID_ROWS, overlap, type Rect } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import { NO_CELL } from "../../../model/cell-store.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { showValue } from "../../../model/show-value.js";
import { optional, textParameter } from "../../../tools/parameters.js";
import { LONGEST_HEADER } from "../../excel-rules.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { firstFree, linkedParts } from "../../package/part-links.js";
import { editTags } from "../../package/tag.js";
import { rangeIn, sheetPartsOf } from "../../package/workbook-xml.js";
import { element, escapeName, MAIN } from "../../xml.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import type { TableOperation } from "./look-operation.js";
import { greatest } from "./markup.js";
import { refuseOverlap } from "./merges.js";
import { checkName, tableNames } from "./names.js";
import { addToList, attach, openSheet } from "./sheet-frame.js";

interface Header {
  text: string;
  /** Its cell does not hold this text yet. */
  readonly isNew: boolean;
}

export const TABLE = defineOperation<TableOperation>({
  op: "table",
  description: "Declares a range as a table, with filter buttons and stripes. Its first row has the headers.",
  parameters: { range: RANGE, name: optional(textParameter("The name")) },
  async apply(context, { range, name: given }) {
    const { sheet, rect } = await context.range(range);
    const job = await context.read();
    const data = await context.sheet(sheet);
    const editor = await openSheet(context, sheet, "outline");
    const { parts, xml } = editor;
    if (rect.top === rect.bottom || rect.bottom === GRID_ROWS) {
      throw refusal('A table needs a row of headers and a last row below it, as in "A1:D20".');
    }
    refuseOverlap(editor, rect, xml.merges());
    const taken = [...tableNames(parts), ...job.file.reader.definedNames.map((one) => one.name.toLowerCase())];
    const name =
      given ??
      firstFree(
        (number) => `Table${number}`,
        (one) => taken.includes(one.toLowerCase()),
      );
    checkName(name);
    if (taken.includes(name.toLowerCase())) throw refusal(`A table or a defined name is already called ${name}.`);
    const headers = headersOf(data, rect);
    // Excel calls a file damaged unless each header is text, and the same as the name of its column.
    for (const [at, { text, isNew }] of headers.entries())
      if (isNew) editor.setText({ row: rect.top, column: rect.left + at }, text);
    // The table's filter takes the place of the sheet's.
    xml.frame = editTags(xml.frame, "autoFilter", (filter) => {
      const overlaps = overlap(rangeIn(filter) ?? rect, rect);
      if (overlaps && data.facts.isFiltered)
        throw refusal(`The filter on ${filter.get("ref")} hides rows. Clear it first.`);
      return !overlaps;
    });
    const { id } = attach(parts, editor.sheet.part, "table", tableXml(parts, name, rect, headers));
    addToList(editor, "tableParts", "tablePart", { "r:id": id });
  },
});

function tableXml(parts: PackageParts, name: string, rect: Rect, headers: readonly Header[]): string {
  const others = sheetPartsOf(parts).flatMap((sheet) => linkedParts(parts, sheet.part, "table"));
  const id = greatest(others.map((part) => parts.text(part)).join(""), /<table\s(?:[^>]*\s)?id=["'](\d+)/g) + 1;
  const ref = formatRange(rect);
  const columns = headers.map(({ text }, at) => element("tableColumn", { id: at + 1, name: escapeName(text) }));
  const content = [
    element("autoFilter", { ref }),
    element("tableColumns", { count: columns.length }, columns.join("")),
    element("tableStyleInfo", { name: "TableStyleMedium2", showRowStripes: 1 }),
  ];
  return element("table", { xmlns: MAIN, id, name, displayName: name, ref }, content.join(""));
}

/** As in Excel, a number or a date becomes text, and an empty cell gets a name. */
function headersOf(data: SheetData, { top, left, right }: Rect): Header[] {
  const taken = new Set<string>();
  const headers = Array.from({ length: right - left + 1 }, (_, across) => {
    const [cell, address] = [data.cells.find(top, left + across), formatAddress(top, left + across)];
    if (cell === NO_CELL) return { text: "", isNew: true };
    if (data.formula(cell)) throw refusal(`The header ${address} is a formula, which a table does not allow.`);
    const isNew = data.cells.kinds[cell] !== Kind.Text;
    const text = isNew ? data.text(cell) : String(data.value(cell));
    if (text.length > LONGEST_HEADER) throw refusal(`The header ${address} has over ${LONGEST_HEADER} characters.`);
    if (taken.has(text.toLowerCase()))
      throw refusal(`The header ${address} repeats ${showValue(text)}. Rename it first.`);
    taken.add(text.toLowerCase());
    return { text, isNew };
  });
  for (const [at, header] of headers.entries()) {
    header.text ||= firstFree(
      (number) => `Column${at + number}`,
      (one) => taken.has(one.toLowerCase()),
    );
    taken.add(header.text.toLowerCase());
  }
  return headers;
}
