import { cellRect, contains, formatAddress, type Position, type Rect, union } from "../../model/address.js";
import type { ViewChunk, ViewSheet } from "../view-data.js";
import { div, element, onKeys } from "./dom.js";
import { Geometry } from "./geometry.js";
import { type Overlay, Painter } from "./painter.js";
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
  /** The corner that a selection grows from. */
  private anchor: Position | undefined;
  private chosen: ViewChunk | undefined;
  private overlays: readonly Overlay[] = [];

  /** @param onSelect For the cells that a drag, or Shift with a click or a key, takes in. */
  constructor(
    sheet: ViewSheet,
    private readonly onChoose: (place: Position, cell: PlacedCell | undefined) => void,
    private readonly onSelect: (rect: Rect) => void,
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
    this.listenToPointer();
    const mover = (down: number, across: number) => (event: KeyboardEvent) => this.move(down, across, event.shiftKey);
    onKeys(this.root, {
      ArrowUp: mover(-1, 0),
      ArrowDown: mover(1, 0),
      ArrowLeft: mover(0, -1),
      ArrowRight: mover(0, 1),
      PageUp: mover(-ROWS_A_PAGE, 0),
      PageDown: mover(ROWS_A_PAGE, 0),
      Home: mover(0, -Infinity),
      End: mover(0, Infinity),
      "Control+Home": mover(-Infinity, -Infinity),
      "Control+End": mover(Infinity, Infinity),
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

  showOverlays(overlays: readonly Overlay[]): void {
    this.overlays = overlays;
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

  private listenToPointer(): void {
    const { body, geometry } = this;
    const placeOf = ({ clientX, clientY }: PointerEvent): Position => {
      const { left, top } = body.getBoundingClientRect();
      return { row: geometry.rows.atPixel(clientY - top), column: geometry.columns.atPixel(clientX - left) };
    };
    let isDragging = false;
    body.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      isDragging = false;
      if (!event.shiftKey) this.anchor = placeOf(event);
    });
    body.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || !this.anchor) return;
      const place = placeOf(event);
      isDragging ||= !contains(this.rectAt(this.anchor), place.row, place.column);
      if (isDragging) this.selectTo(place);
    });
    body.addEventListener("pointerup", (event) => {
      if (event.shiftKey) this.selectTo(placeOf(event));
      this.choose(placeOf(event));
    });
  }

  /** A merge at either corner is taken whole. Text that only runs over its neighbours does not take them in. */
  private selectTo(place: Position): void {
    this.anchor ??= place;
    const [from, to] = [this.anchor, place].map((end) => this.cellAt(end)?.merge ?? cellRect(end.row, end.column));
    this.onSelect(union(from, to));
  }

  private move(down: number, across: number, isSelecting: boolean): void {
    const { rows, columns } = this.geometry;
    const from = this.cursor ? this.rectAt(this.cursor) : (this.chosen?.rect ?? cellRect(1, 1));
    // The first arrow key only puts the cursor down.
    const step = (by: number): number => (this.cursor || Math.abs(by) > 1 ? by : 0);
    const place = {
      row: rows.beside(from.top, from.bottom, step(down)),
      column: columns.beside(from.left, from.right, step(across)),
    };
    this.reveal(cellRect(place.row, place.column));
    if (isSelecting) this.selectTo(place);
    else this.anchor = place;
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
    this.marks.replaceChildren(...painter.outlines(sight, chosen), ...painter.overlays(sight, this.overlays));
    if (cursor) this.marks.append(painter.over(this.rectAt(cursor), div("cursor")));
    this.columnRuler.replaceChildren(...painter.columnMarks(sight, chosen?.rect));
    this.rowRuler.replaceChildren(...painter.rowMarks(sight, chosen?.rect));
  }
}
