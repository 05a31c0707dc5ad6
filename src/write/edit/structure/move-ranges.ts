import { formatAddress, formatRange, isOneCell, parseAddress, parseRange, type Rect } from "../../../model/address.js";
import { onGrid } from "../../excel-rules.js";
import type { PackageParts } from "../../package/package-parts.js";
import { linksOf, unlinkEmptyComments } from "../../package/part-links.js";
import { editList, editTags, findTag, type Tag } from "../../package/tag.js";
import { rangeIn, type StoredSheet } from "../../package/workbook-xml.js";
import { copiedFormula } from "../../package/worksheet-xml.js";
import { withFormulas } from "./every-formula.js";
import type { LineShift } from "./line-shift.js";

type RectMove = (rect: Rect) => Rect | undefined;

/** The lists of a sheet whose items lie on cells, with the item and its attribute. */
const PLACED_ITEMS = [
  ["hyperlinks", "hyperlink", "ref"],
  ["ignoredErrors", "ignoredError", "sqref"],
  ["protectedRanges", "protectedRange", "sqref"],
  ["sparklines", "sparkline", "sqref"],
  ["cellWatches", "cellWatch", "r"],
  ["scenario", "inputCells", "r"],
] as const;

/** Moves all that lies on a sheet's cells but the cells themselves, their tables and formulas. */
export function moveRanges(parts: PackageParts, sheet: StoredSheet, shift: LineShift): void {
  const worksheet = parts.worksheet(sheet.part);
  const move: RectMove = (rect) => shift.rect(rect);
  let xml = worksheet.frame;
  xml = editTags(xml, "conditionalFormatting|dataValidation", (rule) =>
    keepAnchored(rule, rangesIn(rule, "sqref"), shift),
  );
  xml = moveRules(xml, (rect) => shift.rect(rect, true));
  for (const [list, item, key] of PLACED_ITEMS) xml = editList(xml, list, item, (tag) => moveTag(tag, key, move));
  xml = editList(xml, "sparklineGroups", "sparklineGroup", ({ inner }) => findTag(inner, "sparkline") !== undefined);
  xml = editList(
    xml,
    "mergeCells",
    "mergeCell",
    (merge) => moveTag(merge, "ref", move) && !isOneCell(rangeIn(merge) as Rect),
  );
  xml = editTags(xml, "dimension", (dimension) => moveTag(dimension, "ref", (rect) => shift.rect(rect, true)));
  xml = editTags(xml, "pane", (pane) => movePane(pane, shift));
  xml = editTags(xml, "anchor", (anchor) => moveAnchor(anchor, shift));
  xml = moveBreaks(moveFilters(xml, shift), shift);
  if (shift.axis === "column") xml = editList(xml, "cols", "col", (column) => moveWidth(column, shift));
  worksheet.frame = editList(xml, "extLst", "ext", ({ inner }) => inner.trim() !== "");

  for (const { type, part } of linksOf(parts, sheet.part)) {
    const [names, edit] = editOfPart(type, shift) ?? [];
    if (part && names && edit) parts.update(part, (text) => editTags(text, names, edit));
  }
  unlinkEmptyComments(parts, sheet.part);
}

function editOfPart(type: string, shift: LineShift): [names: string, edit: (tag: Tag) => unknown] | undefined {
  if (type === "drawing") return ["twoCellAnchor|oneCellAnchor", (anchor) => moveAnchor(anchor, shift)];
  if (type === "vmlDrawing") return ["shape", (shape) => moveOldShape(shape, shift)];
  if (!["comments", "threadedComment", "pivotTable"].includes(type)) return undefined;
  return ["comment|threadedComment|location", (tag) => moveTag(tag, "ref", (rect) => shift.rect(rect))];
}

/** Conditional formats and validations. */
export function moveRules(xml: string, move: RectMove): string {
  const moveRule = (rule: Tag): boolean => moveTag(rule, "sqref", move);
  const formats = editTags(xml, "conditionalFormatting", moveRule);
  return editList(
    editTags(formats, "conditionalFormattings", ({ inner }) => inner.trim() !== ""),
    "dataValidations",
    "dataValidation",
    moveRule,
  );
}

/** For a sheet or a table. */
export function moveFilters(xml: string, shift: LineShift): string {
  const move = (tag: Tag): boolean => moveTag(tag, "ref", (rect) => shift.rect(rect));
  const filters = editTags(xml, "autoFilter", (filter) => {
    const left = rangeIn(filter)?.left;
    if (left && shift.axis === "column") {
      filter.edit("filterColumn", (condition) => {
        const column = shift.line(left + Number(condition.get("colId")));
        return column !== undefined && condition.set("colId", column - shift.nearest(left));
      });
    }
    return move(filter);
  });
  return editTags(editList(filters, "sortState", "sortCondition", move), "sortState", move);
}

/** A formula for many cells is written as the first reads it. If that is deleted, the first that is left takes over. */
export function keepAnchored(owner: Tag, rects: readonly Rect[], shift: LineShift): void {
  const firstOf = (lines: number[]): number => lines.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const starts = (some: readonly Rect[]): number[] => some.map((rect) => shift.linesOf(rect)[0]);
  const left = starts(rects.filter((rect) => shift.rect(rect))).map((line) =>
    shift.line(line) ? line : shift.at - shift.count,
  );
  const distance = firstOf(left) - firstOf(starts(rects));
  if (left.length === 0 || distance === 0) return;
  const [down, across] = shift.axis === "row" ? [distance, 0] : [0, distance];
  owner.inner = withFormulas(owner.inner, (formula) => copiedFormula(formula, down, across));
}

/** Since Excel 2010 the ranges may be a child, in place of an attribute. */
function rangesIn(tag: Tag, key: string): Rect[] {
  const written = tag.get(key) ?? findTag(tag.inner, key)?.text ?? "";
  return written.split(" ").flatMap((range) => {
    const rect = parseRange(range);
    return rect ? onGrid(rect) : [];
  });
}

/** False if none of its cells is left. */
export function moveTag(tag: Tag, key: string, move: RectMove): boolean {
  const before = rangesIn(tag, key);
  const after = before
    .flatMap((rect) => move(rect) ?? [])
    .map(formatRange)
    .join(" ");
  if (after === before.map(formatRange).join(" ")) return true;
  if (tag.get(key) !== undefined) tag.set(key, after);
  else tag.edit(key, (child) => (child.text = after));
  return after !== "";
}

function moveWidth(column: Tag, shift: LineShift): boolean {
  const span = shift.span(Number(column.get("min")), Number(column.get("max")), !column.flag("hidden"));
  if (span) column.set("min", span[0]).set("max", span[1]);
  return span !== undefined;
}

function movePane(pane: Tag, shift: LineShift): void {
  const key = shift.axis === "row" ? "ySplit" : "xSplit";
  const frozen = Number(pane.get(key) ?? 0);
  if (!pane.get("state")?.startsWith("frozen") || frozen < shift.at) return;
  const count = shift.span(1, frozen)?.[1] ?? 1;
  pane.set(key, count).update("topLeftCell", (address) => {
    const { row = 1, column = 1 } = parseAddress(address) ?? {};
    return shift.axis === "row" ? formatAddress(count + 1, column) : formatAddress(row, count + 1);
  });
}

/** A page break's id is the line before it. */
function moveBreaks(xml: string, shift: LineShift): string {
  const list = shift.axis === "row" ? "rowBreaks" : "colBreaks";
  const moved = editList(xml, list, "brk", (pageBreak) => {
    const line = shift.line(Number(pageBreak.get("id")) + 1) ?? 1;
    return line > 1 && pageBreak.set("id", line - 1);
  });
  return editTags(moved, list, (breaks) =>
    breaks.update("manualBreakCount", (count) => Math.min(Number(count), Number(breaks.get("count") ?? count))),
  );
}

/** Of a drawing, whose lines count from 0. One that would shrink to nothing keeps its size. */
function movedEdges(start: number, end: number, shift: LineShift, keepsSize: boolean): [number, number] {
  const [from, to] = [start, end].map((line) => shift.nearest(line + 1) - 1);
  return [from, keepsSize || from === to ? end + from - start : to];
}

function moveAnchor(anchor: Tag, shift: LineShift): void {
  if (anchor.get("editAs") === "absolute") return;
  const name = shift.axis === "row" ? "row" : "col";
  const [start, end] = ["from", "to"].map((corner) =>
    Number(findTag(findTag(anchor.inner, corner)?.inner ?? "", name)?.text),
  );
  const edges = movedEdges(start, end, shift, anchor.get("editAs") === "oneCell");
  anchor.edit("from|to", (corner) =>
    corner.edit(name, (line) => (line.text = String(edges[corner.name.endsWith("to") ? 1 : 0]))),
  );
}

/** A note or a control in VML. Its anchor has a column and a row for each of two corners, each with an offset. */
function moveOldShape(shape: Tag, shift: LineShift): boolean {
  const name = shift.axis === "row" ? "Row" : "Column";
  const noted = findTag(shape.inner, name);
  const line = noted && shift.line(Number(noted.text) + 1);
  if (noted && !line) return false;
  if (line) shape.edit(name, (tag) => (tag.text = String(line - 1)));
  shape.edit("Anchor", (anchor) => {
    const numbers = anchor.text.split(",").map(Number);
    const [start, end] = shift.axis === "row" ? [2, 6] : [0, 4];
    [numbers[start], numbers[end]] = movedEdges(numbers[start], numbers[end], shift, noted !== undefined);
    if (numbers.every(Number.isFinite)) anchor.text = numbers.join(", ");
  });
  return true;
}
