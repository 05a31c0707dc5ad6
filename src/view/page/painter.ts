import { cellRect, columnLetters, formatAddress, intersection, type Rect } from "../../model/address.js";
import type { Tint, ViewChunk, ViewSheet } from "../view-data.js";
import { div, element, placed, span } from "./dom.js";
import { type Geometry, INDENT, linesIn } from "./geometry.js";
import type { PlacedCell } from "./placed-cells.js";

/** A rectangle that is drawn over the cells, with these classes. */
export interface Overlay {
  readonly rect: Rect;
  readonly look: string;
}

/** Makes the elements for the part of a sheet that is in sight. */
export class Painter {
  /** By the address of their first cell. */
  private readonly wideExtents = new Map<string, Rect>();

  constructor(
    private readonly sheet: ViewSheet,
    private readonly cells: readonly PlacedCell[],
    private readonly geometry: Geometry,
  ) {
    for (const { row, column, extent } of cells) {
      if (extent.right > column || extent.bottom > row) this.wideExtents.set(formatAddress(row, column), extent);
    }
  }

  /** From the bottom layer to the top one. */
  ground(sight: Rect): HTMLElement[] {
    const { rows, columns } = this.geometry;
    const tints = this.sheet.tints.map(({ role, rect }): Tint => ({ role, rect: this.widened(rect) }));
    return [
      ...inSight(tints, sight).map(({ role, rect }) => this.over(rect, div(`tint ${role}`))),
      ...this.overlays(
        sight,
        this.sheet.ignored.map((rect) => ({ rect, look: "ignored" })),
      ),
      ...this.overlays(
        sight,
        this.sheet.hiddenColumns.map((left) => ({ rect: { ...sight, left, right: left }, look: "hatched" })),
      ),
      ...rows
        .between(sight.top, sight.bottom)
        .map((row) => this.over({ ...sight, top: row, bottom: row }, div("rule-row"))),
      ...columns
        .between(sight.left, sight.right)
        .map((column) => this.over({ ...sight, left: column, right: column }, div("rule-column"))),
    ];
  }

  rows(sight: Rect): HTMLElement[] {
    const rows = new Map<number, HTMLElement>();
    for (const cell of this.cells) {
      if (!intersection(cell.extent, sight)) continue;
      const row = rows.get(cell.row) ?? element("div", { role: "row", "aria-rowindex": String(cell.row) });
      rows.set(cell.row, row);
      row.append(this.cell(cell));
    }
    return [...rows.values()];
  }

  outlines(sight: Rect, chosen: ViewChunk | undefined): HTMLElement[] {
    const outline = ({ rect, number }: ViewChunk, className: string): HTMLElement =>
      this.over(this.widened(rect), div(className, span(rect.top === 1 ? "badge inside" : "badge", String(number))));
    const others = inSight(this.sheet.chunks, sight).filter((chunk) => chunk !== chosen);
    return [
      ...others.map((chunk) => outline(chunk, "outline")),
      ...(chosen?.context ?? []).map((rect) => this.over(this.widened(rect), div("context"))),
      ...(chosen ? [outline(chosen, "outline chosen")] : []),
    ];
  }

  overlays(sight: Rect, overlays: readonly Overlay[]): HTMLElement[] {
    return inSight(overlays, sight).map(({ rect, look }) => this.over(rect, div(look)));
  }

  columnMarks(sight: Rect, lit: Rect | undefined): HTMLElement[] {
    const { columns } = this.geometry;
    return columns.between(sight.left, sight.right).map((column) => {
      const made = mark(
        columnLetters(column),
        lit && column >= lit.left && column <= lit.right,
        columns.followsGap(column),
      );
      if (this.sheet.hiddenColumns.includes(column)) {
        made.classList.add("hatched");
        made.title = `Column ${columnLetters(column)} is hidden in the workbook`;
      }
      const { x, width } = this.geometry.boxOf(cellRect(1, column));
      Object.assign(made.style, { left: `${x}px`, width: `${width}px` });
      return made;
    });
  }

  rowMarks(sight: Rect, lit: Rect | undefined): HTMLElement[] {
    const { rows } = this.geometry;
    return rows.between(sight.top, sight.bottom).map((row) => {
      const made = mark(String(row), lit && row >= lit.top && row <= lit.bottom, rows.followsGap(row));
      const { y, height } = this.geometry.boxOf(cellRect(row, 1));
      Object.assign(made.style, { top: `${y}px`, height: `${height}px` });
      return made;
    });
  }

  over(rect: Rect, target: HTMLElement): HTMLElement {
    return placed(target, this.geometry.boxOf(rect));
  }

  private cell({ row, column, text, extent, role, align, bold, italic, indent, remarks }: PlacedCell): HTMLElement {
    const isWide = extent.right > column || extent.bottom > row;
    const looks = ["cell", role, align, bold && "bold", italic && "italic", remarks && "remarked", isWide && "wide"];
    const content = span("content", text);
    const box = this.geometry.boxOf(extent);
    content.style.webkitLineClamp = String(linesIn(box));
    if (indent) content.style.paddingLeft = `${indent * INDENT}px`;
    const attributes = { id: formatAddress(row, column), role: "gridcell", "aria-colindex": String(column) };
    return placed(element("div", { ...attributes, class: looks.filter(Boolean).join(" ") }, content), box);
  }

  /** A line around a title or a note must not cross out the text that runs over its neighbours. */
  private widened(rect: Rect): Rect {
    const first = this.wideExtents.get(formatAddress(rect.top, rect.left));
    const last = this.wideExtents.get(formatAddress(rect.bottom, rect.right));
    return { ...rect, right: Math.max(rect.right, first?.right ?? 0, last?.right ?? 0) };
  }
}

function inSight<T extends { readonly rect: Rect }>(items: readonly T[], sight: Rect): T[] {
  return items.filter(({ rect }) => intersection(rect, sight));
}

function mark(name: string, isLit: boolean | undefined, followsGap: boolean): HTMLElement {
  const made = div(`mark${isLit ? " lit" : ""}${followsGap ? " after-gap" : ""}`, name);
  if (followsGap) made.title = `Empty cells before ${name} are not drawn`;
  return made;
}
