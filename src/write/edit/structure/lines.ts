import { formatRange, onSheet } from "../../../model/address.js";
import { textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { Tag } from "../../package/tag.js";
import { pivotRangesOf, sheetPartNamed, tablePartsOf } from "../../package/workbook-xml.js";
import { ARRAY_FORMULA, blankCellLike, type WorksheetXml } from "../../package/worksheet-xml.js";
import { textXml } from "../cells/sheet-editor.js";
import type { EditContext } from "../context.js";
import { defineOperation, type OperationDefinition } from "../definition.js";
import type { LinesOperation } from "../operation.js";
import { type FormulaSite, rewriteFormulas } from "./every-formula.js";
import { LineShift } from "./line-shift.js";
import { moveRanges, moveTag } from "./move-ranges.js";
import { moveTable } from "./move-tables.js";
import { withRanges, withTable } from "./references.js";

export const LINE_OPERATIONS = [
  lineOperation("insertRows", "row", 1, "Inserts empty rows, which then have the range's place."),
  lineOperation(
    "deleteRows",
    "row",
    -1,
    "Deletes whole rows. A formula that refers to one of their cells gives #REF!.",
  ),
  lineOperation("insertColumns", "column", 1, "Inserts empty columns, which then have the range's place."),
  lineOperation("deleteColumns", "column", -1, "Deletes whole columns."),
];

function lineOperation(
  op: LinesOperation["op"],
  axis: LineShift["axis"],
  sign: number,
  description: string,
): OperationDefinition {
  const example = axis === "row" ? '"Sheet!5:5" or "Sheet!5:7"' : '"Sheet!C:C" or "Sheet!C:E"';
  return defineOperation<LinesOperation>({
    op,
    description,
    parameters: { range: textParameter(example) },
    async apply(context, { range }) {
      // One line is often written without its colon.
      const { sheet, rect } = await context.range(
        range.replace(axis === "row" ? /(?<=^|!)\d+$/ : /(?<=^|!)[A-Z]{1,2}$/, "$&:$&"),
      );
      const [first, last] = axis === "row" ? [rect.top, rect.bottom] : [rect.left, rect.right];
      const shift = new LineShift(axis, first, sign * (last - first + 1));
      if (Math.abs(shift.count) === shift.size)
        throw refusal(`${range} has every ${axis} of the sheet. Write ${example}.`);
      await shiftLines(context, sheet, shift);
    },
  });
}

/** Inserts or deletes lines, and has all that refers to the sheet's cells follow them. */
export async function shiftLines(context: EditContext, name: string, shift: LineShift): Promise<void> {
  const parts = await context.parts("outline");
  const sheet = sheetPartNamed(parts, name);
  const worksheet = parts.worksheet(sheet.part);
  context.refuseProtected(name, worksheet.frame);
  const array = worksheet.arrays().find((rect) => shift.cuts(rect));
  if (array) throw refusal(`That would cut through the array formula in ${onSheet(name, formatRange(array))}.`);
  const pivot = pivotRangesOf(parts, sheet).find((rect) => shift.cuts(rect) || !shift.rect(rect));
  if (pivot) throw refusal(`That would change the pivot table in ${onSheet(name, formatRange(pivot))}.`);

  worksheet.unshare();
  worksheet.settleDimension();
  const tables = tablePartsOf(parts, sheet).map((table) => moveTable(parts, sheet, table, shift));
  moveRanges(parts, sheet, shift);
  await moveCells(worksheet, shift, context);
  for (const [{ row, column }, header] of tables.flatMap(({ headers }) => headers ?? [])) {
    const cell = new Tag("c", "", `<is>${textXml(header)}</is>`);
    worksheet.put(row, column, cell.set("s", worksheet.styleAt(row, column)).set("t", "inlineStr"));
  }

  const change = (formula: string, { sheet: home, isDefinedName }: FormulaSite): string =>
    withRanges(formula, home, name, (range) => shift.ends(range, isDefinedName));
  await rewriteFormulas(parts, { subject: name, movesCells: true, change }, context.pacer);
  for (const lost of tables.flatMap((table) => table.change ?? [])) {
    await rewriteFormulas(parts, { subject: lost.table, change: (formula) => withTable(formula, lost) }, context.pacer);
  }
  context.moves.push({ kind: `${shift.axis}s`, sheet: name, at: shift.at, count: shift.count });
}

async function moveCells(worksheet: WorksheetXml, shift: LineShift, { pacer }: EditContext): Promise<void> {
  const isFilled = (cell: Tag): boolean => cell.inner !== "";
  if (shift.axis === "row") {
    const cellsOf = (row: Tag): Map<number, Tag> => worksheet.cellsOf(row);
    moveLines(
      worksheet.rows,
      shift,
      (row) => [...cellsOf(row).values()].some(isFilled),
      (row) => worksheet.blankLike(row),
    );
  }
  for (const [number, row] of worksheet.rows) {
    // Cutting a row into cells gives each its new address.
    if (shift.axis === "column") moveLines(worksheet.cellsOf(row), shift, isFilled, blankCellLike);
    else if (number >= shift.at) worksheet.cellsOf(row);
    if (pacer.isDue()) await pacer.pause();
  }
  for (const [cell] of worksheet.cellsWith(ARRAY_FORMULA)) {
    cell.edit("f", (formula) => {
      if (["ref", "r1", "r2"].every((key) => moveTag(formula, key, (rect) => shift.rect(rect)))) return;
      throw refusal("That would delete the input cell of a what-if data table.");
    });
  }
}

/** For the rows of a sheet, or the cells of a row. New ones look like the one before them, as in Excel. */
function moveLines(
  lines: Map<number, Tag>,
  shift: LineShift,
  isFilled: (line: Tag) => boolean,
  blankLike: (line: Tag) => Tag | undefined,
): void {
  const moving = [...lines].filter(([number]) => number >= shift.at);
  for (const [number] of moving) lines.delete(number);
  for (const [number, line] of moving) {
    const moved = shift.line(number);
    if (moved) lines.set(moved, line);
    else if (shift.count > 0 && isFilled(line)) throw refusal("That would push filled cells off the sheet.");
  }
  const before = lines.get(shift.at - 1);
  for (let added = 0; before && added < shift.count; added++) {
    const blank = blankLike(before);
    if (blank) lines.set(shift.at + added, blank);
  }
}
