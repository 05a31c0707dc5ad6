import { columnTotalAt } from "../../../formula/column-totals.js";
import { readSyntax } from "../../../formula/syntax.js";
import {
  contains,
  formatAddress,
  formatRange,
  isOneCell,
  onSheet,
  overlap,
  type Rect,
} from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import { NO_CELL } from "../../../model/cell-store.js";
import { showValue } from "../../../model/show-value.js";
import { firstFew } from "../../../model/wording.js";
import { isObject } from "../../../options/check-options.js";
import { keysForFields } from "../../../records/match-fields.js";
import { listParameter, optional, type Parameter, textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { editTags, findTag, Tag } from "../../package/tag.js";
import { copiedFormula } from "../../package/worksheet-xml.js";
import type { EditContext } from "../context.js";
import { defineOperation } from "../definition.js";
import type { AppendOperation, EditValue } from "../operation.js";
import { VALUE } from "../operation-parameters.js";
import { type FormulaSite, rewriteFormulas } from "../structure/every-formula.js";
import { LineShift } from "../structure/line-shift.js";
import { shiftLines } from "../structure/lines.js";
import { moveRules, moveTag } from "../structure/move-ranges.js";
import { type RangeEnds, withRanges } from "../structure/references.js";
import { findGrowingTable, type GrowingTable, typedColumns } from "./growing-table.js";
import { SheetEditor } from "./sheet-editor.js";

const MOST_LISTED_COLUMNS = 40;

const RECORD: Parameter<Record<string, EditValue | undefined>> = {
  schema: { type: "object", description: 'Values by header: {"Item":"Bolt","Qty":4}' },
  read(value, path, faults) {
    const isRecord = isObject(value);
    if (!isRecord) faults.push(`${path}: expected an object with values by header`);
    for (const [key, one] of Object.entries(isRecord ? value : {})) VALUE.read(one ?? null, `${path}.${key}`, faults);
    return value as Record<string, EditValue>;
  },
};

/** Where new records go. */
interface Growth {
  /** The last record, or the row above the body. */
  readonly last: number;
  /** The last of the rows after it that stand ready for records, with their styles and formulas. */
  readonly ready: number;
  /** The last new record. */
  readonly end: number;
}

export const APPEND = defineOperation<AppendOperation>({
  op: "append",
  description:
    "Adds records to a table, above its totals. They take the styles and formulas of the row above, and sums grow.",
  parameters: {
    table: optional(
      textParameter('Its name, title or sheet, or a cell in it such as "Sheet!A5". Default: the only table'),
    ),
    records: listParameter(RECORD),
  },
  async apply(context, { table: wanted, records }) {
    const table = await findGrowingTable(context, wanted);
    const rows = records.map((record) => byColumn(table, record));
    const { name } = table.sheet.info;
    const growth = growthOf(table, rows);
    const { last, ready, end } = growth;
    const isInserted = end > ready && !hasRoom(table, growth);
    if (isInserted) await shiftLines(context, name, new LineShift("row", ready + 1, end - ready));
    await stretchReferences(context, table, growth);

    let editor = await SheetEditor.open(context, name);
    if (end > ready) {
      context.refuseProtected(name, editor.xml.frame);
      growTable(editor, table, growth);
      // It must know the new merges.
      editor = await SheetEditor.open(context, name);
    }
    const isText = (column: number): boolean => last >= table.body.top && editor.holdsText({ row: last, column });
    for (const [at, values] of rows.entries()) {
      for (const [column, value] of values) editor.setValue({ row: last + 1 + at, column }, value, isText(column));
      if (context.pacer.isDue()) await context.pacer.pause();
    }
    warnOfTotals(context, table, growth, isInserted ? end - ready : 0);
  },
});

/** Without the values that are left out, so that a column's formula stays. */
function byColumn({ keys, columns }: GrowingTable, record: AppendOperation["records"][number]): Map<number, EditValue> {
  const matched = keysForFields({ keys, block: { columns } }, Object.keys(record));
  const values = new Map<number, EditValue>();
  for (const [key, value] of Object.entries(record)) {
    const at = matched.indexOf(key);
    if (at < 0)
      throw refusal(`There is no column ${showValue(key)}. The columns are ${firstFew(keys, MOST_LISTED_COLUMNS)}.`);
    if (value !== undefined && value !== null && value !== "") values.set(columns[at].column, value);
  }
  return values;
}

function growthOf({ sheet, body }: GrowingTable, rows: readonly Map<number, EditValue>[]): Growth {
  const given = [...new Set(rows.flatMap((values) => [...values.keys()]))];
  const isFree = (row: number): boolean =>
    typedColumns(sheet, body, row).length === 0 && given.every((column) => sheet.cells.find(row, column) === NO_CELL);
  let last = body.bottom;
  while (last >= body.top && isFree(last)) last--;
  // Layout does not see the rows of a template whose formulas show nothing yet.
  const waits = (row: number): boolean => {
    const kinds: number[] = [];
    sheet.cells.forEach({ ...body, top: row, bottom: row }, (cell) => kinds.push(sheet.cells.kinds[cell]));
    return kinds.length > 0 && kinds.every((kind) => kind === Kind.Blank) && isFree(row);
  };
  let ready = body.bottom;
  while (!sheet.facts.tables.some(({ rect }) => overlap(rect, body)) && waits(ready + 1)) ready++;
  return { last, ready, end: last + rows.length };
}

/** Whether the new rows are empty, and one more, which keeps the table apart from what follows. */
function hasRoom({ sheet, body, declared }: GrowingTable, { ready, end }: Growth): boolean {
  const wanted = { ...body, top: ready + 1, bottom: end + 1 };
  const { merges, tables, pivotTables } = sheet.facts;
  let isEmpty = !declared?.totalsRowCount;
  sheet.cells.forEach(wanted, () => (isEmpty = false));
  return (
    isEmpty && ![...merges, ...pivotTables, ...tables.map(({ rect }) => rect)].some((rect) => overlap(rect, wanted))
  );
}

/** A range that takes in all the records takes in the new ones too, in a formula, a name, a chart or a pivot table. */
async function stretchReferences(
  context: EditContext,
  { sheet, body, lastRow, leadingTotal = 0 }: GrowingTable,
  { last, ready, end }: Growth,
): Promise<void> {
  const { name } = sheet.info;
  const stretch = (range: RangeEnds, { sheet: home, cell }: FormulaSite): RangeEnds => {
    const { from, to } = range;
    if (from === to || !from.row || !to.row || to.row.index < Math.max(last, body.top) || to.row.index >= end)
      return range;
    if ((from.column?.index ?? 1) > body.right || (to.column?.index ?? body.left) < body.left) return range;
    const isWithin = (rect: Rect): boolean =>
      home === name && cell !== undefined && contains(rect, cell.row, cell.column);
    const isOneRecord = from.row.index === to.row.index && from.column?.index !== to.column?.index;
    // A chart's series may lie along the only record.
    if (isOneRecord && !(cell && to.row.isFixed)) return range;
    const closes = isWithin({ ...body, top: ready + 1, bottom: lastRow + Math.max(0, end - ready) });
    const isTotal = closes || isWithin({ ...body, top: leadingTotal, bottom: leadingTotal });
    // A running total, SUM(B$2:B9), ends at its own row.
    if (!to.row.isFixed && !isTotal && isWithin({ ...body, bottom: ready })) return range;
    return from.row.index <= body.top || isTotal ? { from, to: { ...to, row: { ...to.row, index: end } } } : range;
  };
  const change = (formula: string, site: FormulaSite): string =>
    withRanges(formula, site.sheet, name, (range) => stretch(range, site));
  await rewriteFormulas(await context.parts("outline"), { subject: name, movesCells: true, change }, context.pacer);
}

/** Makes the rows after `ready` like it, and part of the table. */
function growTable(editor: SheetEditor, table: GrowingTable, { ready, end }: Growth): void {
  const { body, declared } = table;
  const { xml, parts } = editor;
  const stretch = (rect: Rect): Rect => {
    const endsWithBody = rect.bottom === ready && overlap(rect, { ...body, bottom: ready });
    return endsWithBody ? { ...rect, bottom: end } : rect;
  };
  const stretchRange = (text: string, name: string): string =>
    editTags(text, name, (tag) => moveTag(tag, "ref", stretch));
  xml.frame = stretchRange(moveRules(xml.frame, stretch), "autoFilter");
  const part = editor.tables.find(({ name }) => name === declared?.name)?.part;
  if (part) parts.update(part, (text) => stretchRange(stretchRange(text, "table"), "autoFilter"));
  if (ready < body.top) return;

  const model = xml.rows.get(ready);
  const merges = xml
    .merges()
    .filter(
      ({ top, bottom, left }) => top === bottom && top === ready && contains({ ...body, bottom: ready }, top, left),
    );
  const formulas = table.columns.flatMap(({ column }) => (isFilledDown(table, ready, column) ? column : []));
  const added: Tag[] = [];
  for (let row = ready + 1; row <= end; row++) {
    if (model && !xml.rows.has(row)) xml.rows.set(row, new Tag("row", xml.blankLike(model).attributes));
    for (let column = body.left; column <= body.right; column++) {
      const above = xml.cell(ready, column);
      const formula = formulas.includes(column) ? findTag(above?.inner ?? "", "f") : undefined;
      if (formula) formula.text = copiedFormula(formula.text, row - ready, 0);
      formula?.update("ref", () => formatAddress(row, column));
      const cell = new Tag("c", "", String(formula ?? "")).set("s", xml.styleAt(ready, column) || undefined);
      xml.put(row, column, cell.set("cm", formula && above?.get("cm")));
    }
    added.push(
      ...merges.map((merge) => new Tag("mergeCell").set("ref", formatRange({ ...merge, top: row, bottom: row }))),
    );
  }
  xml.frame = editTags(xml.frame, "mergeCells", (list) => {
    list.update("count", (count) => Number(count) + added.length);
    list.inner += added.join("");
  });
}

/** A formula is the column's own, unless it only adds up typed numbers, is a subtotal, or has two typed cells above it. */
function isFilledDown({ sheet, body }: GrowingTable, row: number, column: number): boolean {
  const cell = sheet.cells.find(row, column);
  const formula = cell === NO_CELL ? undefined : sheet.formula(cell);
  if (!formula || (formula.arrayRange && !isOneCell(formula.arrayRange))) return false;
  const totalsColumn = (at: number): boolean => {
    const one = sheet.cells.find(at, column);
    return one !== NO_CELL && columnTotalAt(sheet, one, at)?.column === column;
  };
  if (totalsColumn(row) && !totalsColumn(row - 1)) return false;
  const isTyped = (above: number): boolean => above >= body.top && typedColumns(sheet, body, above).includes(column);
  const { tokens } = readSyntax(formula.textAt(row, column));
  return tokens.some(({ kind }) => kind !== "literal" && kind !== "symbol") && ![row - 1, row - 2].every(isTyped);
}

/** A total that was typed, or that names its cells one by one, cannot be made to grow. */
function warnOfTotals(
  context: EditContext,
  { sheet, body, lastRow }: GrowingTable,
  { last, ready }: Growth,
  shift: number,
): void {
  sheet.cells.forEach({ ...body, top: ready + 1, bottom: lastRow }, (cell, row, column) => {
    const terms = columnTotalAt(sheet, cell, row)?.terms ?? [];
    // A total of other totals grows with them.
    const grows = ({ top, bottom }: Rect): boolean =>
      top > ready || (bottom >= last && (top < bottom || top === body.top));
    const isStuck = sheet.formula(cell)
      ? terms.length > 0 && !terms.some(grows)
      : sheet.cells.kinds[cell] === Kind.Number;
    if (!isStuck) return;
    const range = formatAddress(row + shift, column);
    const message = `${onSheet(sheet.info.name, range)} does not count the new records, as it is typed, or no range of it reaches them. If it should, set it.`;
    context.call.warn({ code: "TOTAL_MISMATCH", sheet: sheet.info.name, range, message });
  });
}
