import { formatRange, type Position } from "../../../model/address.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { firstFree, linkedParts, linksOf, unlink } from "../../package/part-links.js";
import { editList, editTags, findTag, findTags, Tag } from "../../package/tag.js";
import {
  LINK_ID,
  type StoredSheet,
  type StoredTable,
  tableBodyOf,
  workbookPartOf,
} from "../../package/workbook-xml.js";
import type { LineShift } from "./line-shift.js";
import { keepAnchored, moveFilters } from "./move-ranges.js";
import { isSameName, type TableChange } from "./references.js";

export interface MovedTable {
  /** For formulas, if something that they can name is gone. */
  readonly change?: TableChange | undefined;
  /** The header cells of new columns, which are still to be written. */
  readonly headers?: readonly [Position, string][];
}

export function moveTable(parts: PackageParts, sheet: StoredSheet, table: StoredTable, shift: LineShift): MovedTable {
  const rect = shift.rect(table.rect);
  if (!rect) {
    checkNoSlicer(parts, table);
    const id = linksOf(parts, sheet.part).find(({ part }) => part === table.part)?.id ?? "";
    const worksheet = parts.worksheet(sheet.part);
    worksheet.frame = editList(worksheet.frame, "tableParts", "tablePart", (link) => link.get(LINK_ID) !== id);
    unlink(parts, sheet.part, id);
    return { change: { table: table.name, name: null } };
  }
  let moved: MovedTable = {};
  parts.update(table.part, (xml) =>
    editTags(moveFilters(xml, shift), "table", (root) => {
      root.set("ref", formatRange(rect));
      if (!shift.cuts(table.rect)) return;
      if (shift.axis === "row") return cutRows(root, table, shift);
      if (root.get("tableType") === "queryTable")
        throw refusal(`The columns of the table ${table.name} come from a query.`);
      if (shift.count < 0) checkNoSlicer(parts, table);
      moved = shift.count < 0 ? deleteColumns(root, table, shift) : insertColumns(root, table, shift);
    }),
  );
  return moved;
}

function cutRows(root: Tag, table: StoredTable, shift: LineShift): void {
  const body = tableBodyOf(table);
  if (table.headerRowCount > 0 && !shift.line(table.rect.top)) {
    throw refusal(
      `Row ${table.rect.top} is the header of the table ${table.name}. Delete all of the table, or keep that row.`,
    );
  }
  if (!shift.rect(body)) throw refusal(`The table ${table.name} must keep a row. Leave one, and clear it.`);
  if (table.totalsRowCount > 0 && !shift.line(table.rect.bottom)) root.set("totalsRowCount", undefined);
  keepAnchored(root, [body], shift);
  // Rows that are inserted above the totals lie after the end of the filter.
  const filtered = shift.rect({ ...table.rect, bottom: body.bottom }, true);
  root.edit("autoFilter", (filter) => filtered && filter.set("ref", formatRange(filtered)));
}

function deleteColumns(root: Tag, { name, rect, columns }: StoredTable, shift: LineShift): MovedTable {
  let column = rect.left;
  root.inner = editList(root.inner, "tableColumns", "tableColumn", () => shift.line(column++) !== undefined);
  const lost = columns.filter((_, at) => !shift.line(rect.left + at));
  return { change: { table: name, columns: new Map(lost.map((header) => [header.toLowerCase(), null])) } };
}

function insertColumns(root: Tag, { rect, columns, headerRowCount }: StoredTable, shift: LineShift): MovedTable {
  const names = [...columns];
  while (names.length < columns.length + shift.count) {
    names.push(
      firstFree(
        (number) => `Column${number}`,
        (name) => names.some((one) => isSameName(one, name)),
      ),
    );
  }
  const added = names.slice(columns.length);
  root.edit("tableColumns", (list) => {
    const tags = findTags(list.inner, "tableColumn");
    const lastId = Math.max(...tags.map((tag) => Number(tag.get("id"))));
    tags.splice(
      shift.at - rect.left,
      0,
      ...added.map((name, at) => new Tag("tableColumn").set("id", lastId + at + 1).set("name", name)),
    );
    list.set("count", tags.length).inner = tags.join("");
  });
  return {
    headers: headerRowCount > 0 ? added.map((name, at) => [{ row: rect.top, column: shift.at + at }, name]) : [],
  };
}

/** The parts that say what the workbook's slicers and timelines filter. */
export function slicerCachesOf(parts: PackageParts): string[] {
  return ["slicerCache", "timelineCache"].flatMap((type) => linkedParts(parts, workbookPartOf(parts), type));
}

export function checkNoSlicer(parts: PackageParts, table: StoredTable): void {
  const id = findTag(parts.text(table.part), "table")?.get("id");
  if (slicerCachesOf(parts).some((cache) => findTag(parts.text(cache), "tableSlicerCache")?.get("tableId") === id)) {
    throw refusal(`A slicer filters the table ${table.name}. Remove it in Excel first.`);
  }
}
