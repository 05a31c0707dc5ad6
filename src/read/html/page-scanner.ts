import { cellRect, type Rect } from "../../model/address.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import { CellPlacer } from "./cell-placer.js";
import { type Look, StyleSheet } from "./css.js";
import { HtmlCell } from "./html-cell.js";
import type { Attributes, HtmlHandler } from "./html-tokens.js";

/** Elements whose text a browser does not show. */
const UNSHOWN = /^(?:script|style|title|xml|template|noframes)$/;

export interface PageHandler {
  cell(rect: Rect, content: HtmlCell, rowLook: Look): void;
  /** The rows of a `<thead>`. */
  header?(top: number, bottom: number): void;
  /** No span reaches past this row. */
  tableEnd?(bottom: number): void;
}

/**
 * Lays a page out as one sheet: its tables one below another, and each paragraph between them on a row of its own.
 * A grid inside a cell is set below what came before it. A smaller table there is part of the cell's text.
 */
export class PageScanner implements HtmlHandler {
  tableCount = 0;
  /** The ordinals of the tables that turned out to be too small to stand alone. */
  readonly smallTables = new Set<number>();
  private readonly styles = new StyleSheet();
  private readonly tables: CellPlacer[] = [];
  private lastRow = 0;
  private lastFilledRow = 0;
  private lastParagraphRow = 0;
  /** An empty row parts a table from what follows it. */
  private needsGap = false;
  /** The first row of the open `<thead>`, or -1 until that row comes. */
  private headerTop = 0;
  private content = new HtmlCell();
  /** Where `content` goes; undefined outside a cell. */
  private place: Rect | undefined;
  private inlineDepth = 0;
  /** No cell has followed a `</body>`. One may, where a cell holds a whole page of its own. */
  private hasEnded = false;
  private unshown = "";
  private css = "";

  /** @param inlineTables The `smallTables` of an earlier pass. */
  constructor(
    private readonly handler: PageHandler,
    private readonly limits: Limits,
    private readonly inlineTables: ReadonlySet<number> = new Set(),
    linkedCss = "",
  ) {
    this.styles.add(linkedCss);
  }

  open(name: string, attributes: Attributes): void {
    const table = this.tables.at(-1);
    if (this.unshown) return;
    if (UNSHOWN.test(name)) this.unshown = name;
    else if (name === "table") this.openTable(attributes);
    else if (!table || this.inlineDepth > 0) this.openInline(name, attributes);
    else if (name === "td" || name === "th") this.openCell(table, name, attributes);
    else if (name === "tr") this.openRow(table, this.styles.lookOf(name, attributes));
    else if (name === "thead") this.headerTop = -1;
    else this.openInline(name, attributes);
  }

  text(text: string): void {
    const { limits } = this;
    if (this.unshown === "style") this.css += text;
    else if (!this.unshown) this.content.addText(text);
    if (this.content.length + this.css.length > limits.maxXmlTokenBytes) {
      throw limitExceeded(limits, "maxXmlTokenBytes", "The page");
    }
  }

  close(name: string): void {
    const table = this.tables.at(-1);
    if (this.unshown) {
      if (name === this.unshown || name === "head") this.closeUnshown();
    } else if (name === "body" || name === "html") this.hasEnded = true;
    else if (!table || this.inlineDepth > 0) {
      if (name === "table" && table) this.inlineDepth--;
      this.closeInline(name);
    } else if (name === "table") this.closeTable();
    else if (name === "td" || name === "th") this.flush();
    else if (name === "tr") this.closeRow(table);
    else if (name === "thead" && this.headerTop > 0) this.handler.header?.(this.headerTop, this.lastRow);
    else this.closeInline(name);
  }

  /** Says what the page left open at its end. */
  end(): "row" | "table" | undefined {
    const table = this.tables.at(-1);
    const open = table && (table.row > 0 || this.content.text !== "" ? "row" : "table");
    while (this.tables.length > 0) this.closeTable();
    this.flush();
    return this.hasEnded ? undefined : open;
  }

  private closeUnshown(): void {
    if (this.css) this.styles.add(this.css);
    this.css = "";
    this.unshown = "";
  }

  private openInline(name: string, attributes: Attributes): void {
    if (!this.place && HtmlCell.breaksLine(name)) this.flush();
    this.content.open(name, attributes);
  }

  private closeInline(name: string): void {
    if (!this.place && HtmlCell.breaksLine(name)) this.flush();
    else this.content.close(name);
  }

  private openTable(attributes: Attributes): void {
    const { limits, tables } = this;
    const ordinal = this.tableCount++;
    if (this.place && this.inlineTables.has(ordinal)) {
      this.inlineDepth++;
      this.content.open("table", attributes);
      return;
    }
    // A table that starts between the rows of another ends it.
    if (tables.at(-1)?.isInCell === false) this.closeTable();
    this.flush();
    if (tables.push(new CellPlacer(ordinal)) > limits.maxXmlDepth) {
      throw limitExceeded(limits, "maxXmlDepth", "The page");
    }
    this.needsGap = this.lastFilledRow > 0 && this.lastFilledRow !== this.lastParagraphRow;
    this.lastRow = this.lastFilledRow;
  }

  private closeTable(): void {
    this.flush();
    const table = this.tables.pop();
    const outer = this.tables.at(-1);
    if (outer && table) {
      if (table.isGrid) outer.holdsGrid = true;
      else this.smallTables.add(table.ordinal);
      // The rest of the outer row goes below.
      outer.row = 0;
    }
    this.handler.tableEnd?.(this.lastRow);
    this.needsGap = this.lastFilledRow > 0;
  }

  private openRow(table: CellPlacer, look: Look): void {
    this.flush();
    table.startRow(this.nextRow());
    table.rowLook = look;
    if (this.headerTop < 0) this.headerTop = table.row;
  }

  private closeRow(table: CellPlacer): void {
    this.flush();
    table.row = 0;
    table.isInCell = false;
  }

  private openCell(table: CellPlacer, name: string, attributes: Attributes): void {
    this.flush();
    if (table.row !== this.lastRow || table.row === 0) this.openRow(table, {});
    table.isInCell = true;
    this.hasEnded = false;
    this.place = table.place(attributes.get("rowspan"), attributes.get("colspan"));
    this.content = new HtmlCell(this.styles.lookOf(name, attributes), attributes);
  }

  private nextRow(): number {
    this.lastRow += this.needsGap ? 2 : 1;
    this.needsGap = false;
    return this.lastRow;
  }

  private flush(): void {
    const { content, place } = this;
    if (!place && content.length === 0 && content.pictures.length === 0) return;
    this.content = new HtmlCell();
    this.place = undefined;
    const isFilled = content.text !== "" || content.pictures.length > 0;
    if (place) this.handler.cell(place, content, this.tables.at(-1)?.rowLook ?? {});
    else if (isFilled) {
      this.lastParagraphRow = this.nextRow();
      this.handler.cell(cellRect(this.lastRow, 1), content, {});
    }
    if (isFilled) this.lastFilledRow = this.lastRow;
  }
}
