import { cellRect, contains, formatAddress, type Position, type Rect } from "../../model/address.js";
import type { ViewChunk, ViewSheet } from "../view-data.js";
import { div, element, onKeys } from "./dom.js";
import { Geometry } from "./geometry.js";
import { Painter } from "./painter.js";
import { type PlacedCell, placeCells } from "./placed-cells.js";

/** In pixels: drawn beyond what is in sight, so that scrolling shows no blank. */
const OVERSCAN = 300;
/** In pixels: kept between the edge and what is scrolled into sight. */
const MARGIN = 30;
const ROWS_A_PAGE = 15;

/** A sheet as a grid. Only what is in sight has elements, so its size does not matter. */
export class Grid {
  readonly root: HTMLElement;
  private readonly columnRuler = element("div", { class: "ruler top", "aria-hidden": "true" });
  private readonly rowRuler = element("div", { class: "ruler side", "aria-hidden": "true" });
  private readonly ground = div("layer");
  private readonly texts = div("layer");
  private readonly marks = element("div", { class: "layer marks", "aria-hidden": "true" });
  private readonly body = div("body", this.ground, this.texts, this.marks);
  private readonly cells: readonly PlacedCell[];
  private readonly geometry: Geometry;
  private readonly painter: Painter;
  private drawnSight = "";
  private cursor: Position | undefined;
  private chosen: ViewChunk | undefined;

  constructor(
    sheet: ViewSheet,
    private readonly onChoose: (place: Position, cell: PlacedCell | undefined) => void,
  ) {
    this.cells = placeCells(sheet);
    this.geometry = new Geometry(sheet, this.cells);
    this.painter = new Painter(sheet, this.cells, this.geometry);
    const { rows, columns } = this.geometry;
    Object.assign(this.body.style, { minWidth: `${columns.length}px`, minHeight: `${rows.length}px` });
    const counts = { "aria-rowcount": String(sheet.rows.at(-1)), "aria-colcount": String(sheet.columns.at(-1)) };
    const canvas = div("canvas", div("corner"), this.columnRuler, this.rowRuler, this.body);
    this.root = element(
      "div",
      { class: "grid", role: "grid", tabindex: "0", "aria-label": sheet.name, ...counts },
      canvas,
    );
    this.root.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.root);
    this.body.addEventListener("pointerup", ({ clientX, clientY }) => {
      const { left, top } = this.body.getBoundingClientRect();
      this.choose({ row: rows.atPixel(clientY - top), column: columns.atPixel(clientX - left) });
    });
    onKeys(this.root, {
      ArrowUp: () => this.move(-1, 0),
      ArrowDown: () => this.move(1, 0),
      ArrowLeft: () => this.move(0, -1),
      ArrowRight: () => this.move(0, 1),
      PageUp: () => this.move(-ROWS_A_PAGE, 0),
      PageDown: () => this.move(ROWS_A_PAGE, 0),
      Home: () => this.move(0, -Infinity),
      End: () => this.move(0, Infinity),
      "Control+Home": () => this.move(-Infinity, -Infinity),
      "Control+End": () => this.move(Infinity, Infinity),
    });
  }

  /** In pixels. */
  get width(): number {
    return this.geometry.columns.length;
  }

  /** Lights a chunk's cells, and puts the cursor on a cell or takes it away. */
  show(chunk: ViewChunk | undefined, cursor: Position | undefined): void {
    this.chosen = chunk;
    this.cursor = cursor;
    if (cursor) this.root.setAttribute("aria-activedescendant", formatAddress(cursor.row, cursor.column));
    else this.root.removeAttribute("aria-activedescendant");
    this.draw();
  }

  /** Scrolls no further than needed. Of a rectangle too large to fit, the top left is shown. */
  reveal(rect: Rect): void {
    const { x, y, width, height } = this.geometry.boxOf(rect);
    const { root } = this;
    const across = root.clientWidth - this.rowRuler.offsetWidth;
    const down = root.clientHeight - this.columnRuler.offsetHeight;
    root.scrollLeft = Math.min(x - MARGIN, Math.max(root.scrollLeft, x + width + MARGIN - across));
    root.scrollTop = Math.min(y - MARGIN, Math.max(root.scrollTop, y + height + MARGIN - down));
  }

  private move(down: number, across: number): void {
    const { rows, columns } = this.geometry;
    const from = this.cursor ? this.rectAt(this.cursor) : (this.chosen?.rect ?? cellRect(1, 1));
    // The first arrow key only puts the cursor down.
    const step = (by: number): number => (this.cursor || Math.abs(by) > 1 ? by : 0);
    const place = {
      row: rows.beside(from.top, from.bottom, step(down)),
      column: columns.beside(from.left, from.right, step(across)),
    };
    this.reveal(cellRect(place.row, place.column));
    this.choose(place);
  }

  private choose(place: Position): void {
    const cell = this.cellAt(place);
    this.onChoose(cell ?? place, cell);
  }

  private cellAt({ row, column }: Position): PlacedCell | undefined {
    return this.cells.findLast(({ extent }) => contains(extent, row, column));
  }

  private rectAt(place: Position): Rect {
    return this.cellAt(place)?.extent ?? cellRect(place.row, place.column);
  }

  private draw(): void {
    const { rows, columns } = this.geometry;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.root;
    // In steps, so that most scrolling changes no cell.
    const before = (pixel: number): number => (Math.floor(pixel / OVERSCAN) - 1) * OVERSCAN;
    const sight = {
      top: rows.atPixel(before(scrollTop)),
      left: columns.atPixel(before(scrollLeft)),
      bottom: rows.atPixel(before(scrollTop) + clientHeight + 3 * OVERSCAN),
      right: columns.atPixel(before(scrollLeft) + clientWidth + 3 * OVERSCAN),
    };
    const { painter, chosen, cursor } = this;
    if (JSON.stringify(sight) !== this.drawnSight) {
      this.drawnSight = JSON.stringify(sight);
      this.ground.replaceChildren(...painter.ground(sight));
      this.texts.replaceChildren(...painter.rows(sight));
    }
    this.marks.replaceChildren(...painter.outlines(sight, chosen));
    if (cursor) this.marks.append(painter.over(this.rectAt(cursor), div("cursor")));
    this.columnRuler.replaceChildren(...painter.columnMarks(sight, chosen?.rect));
    this.rowRuler.replaceChildren(...painter.rowMarks(sight, chosen?.rect));
  }
}
