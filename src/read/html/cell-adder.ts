import { AnchoredFormula } from "../../formula/anchored-formula.js";
import type { Rect } from "../../model/address.js";
import type { Formula } from "../../model/cell.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import type { StyleTable } from "../../model/style.js";
import type { ValueTyper } from "../text/value-typer.js";
import { readDate } from "../text/written-date.js";
import type { Look } from "./css.js";
import type { HtmlCell } from "./html-cell.js";
import type { PageHandler } from "./page-scanner.js";

/** The year 9999. */
const LAST_SERIAL = 2_958_465;
/** A few looks may give one style. Past that, the style table is full, and remembering more only costs memory. */
const LOOKS_A_STYLE = 4;

/** Puts a page's cells into a sheet. Each shows as it does on the page. */
export class CellAdder implements PageHandler {
  private readonly ids = new Map<string, number>();
  private firstOpenMerge = 0;
  private lastRow = 0;

  constructor(
    private readonly builder: SheetBuilder,
    private readonly typer: ValueTyper,
    private readonly styles: StyleTable,
    private readonly limits: Limits,
  ) {}

  cell(rect: Rect, content: HtmlCell, rowLook: Look): void {
    const { builder, limits } = this;
    const { facts } = builder;
    const { top: row, left: column } = rect;
    const { text, link } = content;
    if (rect.bottom > row || rect.right > column) facts.merges.push(rect);
    for (const description of content.pictures) facts.annotations.push({ kind: "picture", row, column, description });
    if (content.comment) facts.annotations.push({ kind: "comment", row, column, text: content.comment.trim() });
    if (facts.merges.length + facts.annotations.length + facts.links.length > limits.maxXmlNodes) {
      throw limitExceeded(limits, "maxXmlNodes", "The page");
    }
    if (text === "") return;
    if (link) facts.links.push({ rect, target: link });
    if (rowLook.isHidden && row !== this.lastRow) facts.hiddenRows.set(row, row);
    this.lastRow = row;
    const look = { ...rowLook, ...content.look, ...content.emphasis };
    this.addValue(row, column, content, this.styleOf(look));
  }

  header(top: number, bottom: number): void {
    this.builder.facts.printTitleRows ??= { top, bottom };
  }

  tableEnd(lastRow: number): void {
    const { merges } = this.builder.facts;
    for (; this.firstOpenMerge < merges.length; this.firstOpenMerge++) {
      const merge = merges[this.firstOpenMerge];
      if (merge.bottom > lastRow) merges[this.firstOpenMerge] = { ...merge, bottom: Math.max(merge.top, lastRow) };
    }
  }

  private styleOf(look: Look): number {
    const key = JSON.stringify(look);
    const id = this.ids.get(key) ?? this.styles.add(look);
    if (this.ids.size < this.styles.list.length * LOOKS_A_STYLE) this.ids.set(key, id);
    return id;
  }

  /** Excel states a cell's type and exact value in `x:` attributes, and LibreOffice in `sdval`. */
  private addValue(row: number, column: number, { text, attributes }: HtmlCell, style: number): void {
    const { builder } = this;
    const { formatCode, format } = this.styles.list[style];
    const source = attributes.get("x:fmla")?.replace(/^=/, "");
    const formula: Formula | undefined = source ? new AnchoredFormula(source, row, column) : undefined;
    const stated = Number(attributes.get("x:num") || attributes.get("sdval") || Number.NaN);
    const isNumber = Number.isFinite(stated) && !attributes.get("sdnum")?.endsWith("BOOLEAN");
    if (isNumber) {
      const date = format.datePattern || stated > LAST_SERIAL || stated < 0 ? undefined : readDate(text);
      if (date) builder.addSerial(row, column, date.kind, stated, style, formula);
      else builder.addNumber(row, column, stated, style, formula);
      // A column that was too narrow was saved as it looked: ####.
      if (!format.datePattern && !/^#+$/.test(text)) builder.spellLast(text);
    } else if (attributes.has("x:str") || (formatCode === "@" && !attributes.has("x:num"))) {
      builder.addText(row, column, text, style, formula);
    } else this.typer.add(row, column, text, style, formula);
  }
}
