import { cellCountOf, formatRange, intersection, isOneCell, overlap, type Rect } from "../../../model/address.js";
import { refusal } from "../../operation-error.js";
import { editList } from "../../package/tag.js";
import { pivotRangesOf, rangeIn } from "../../package/workbook-xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import type { MergeOperation } from "./look-operation.js";
import { addToList, openRange } from "./sheet-frame.js";

export const MERGE = defineOperation<MergeOperation>({
  op: "merge",
  description: "Merges a range, of which only the first cell may be filled.",
  parameters: { range: RANGE },
  async apply(context, { range }) {
    const { editor, rect } = await openRange(context, range, "outline");
    if (isOneCell(rect)) throw refusal("A merge needs two cells or more.");
    const sticksOut = (merge: Rect): boolean => cellCountOf(intersection(merge, rect) ?? merge) < cellCountOf(merge);
    refuseOverlap(editor, rect, editor.xml.merges().filter(sticksOut));
    for (const [, place] of editor.xml.cellsWith(/./, rect)) {
      if (place.row === rect.top && place.column === rect.left) continue;
      throw refusal(
        `${editor.nameOf(place)} is filled, and a merge shows only its first cell. Clear or move it first.`,
      );
    }
    unmerge(editor, rect);
    addToList(editor, "mergeCells", "mergeCell", { ref: formatRange(rect) });
  },
});

export const UNMERGE = defineOperation<MergeOperation>({
  op: "unmerge",
  description: "Parts each merge that a range touches.",
  parameters: { range: RANGE },
  async apply(context, { range }) {
    const { editor, rect } = await openRange(context, range, "outline");
    unmerge(editor, rect);
  },
});

function unmerge({ xml }: SheetEditor, rect: Rect): void {
  xml.frame = editList(xml.frame, "mergeCells", "mergeCell", (merge) => !overlap(rangeIn(merge) ?? rect, rect));
}

/** Excel allows neither a merge nor a table over any of these. */
export function refuseOverlap({ parts, sheet, tables, xml }: SheetEditor, rect: Rect, merges: readonly Rect[]): void {
  const others = {
    merge: merges,
    table: tables.map((table) => table.rect),
    "pivot table": pivotRangesOf(parts, sheet),
    "array formula": xml.arrays().filter((array) => !isOneCell(array)),
  };
  for (const [kind, rects] of Object.entries(others)) {
    const other = rects.find((one) => overlap(one, rect));
    if (other) throw refusal(`${formatRange(rect)} overlaps the ${kind} at ${formatRange(other)}.`);
  }
}
