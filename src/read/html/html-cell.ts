import type { Look } from "./css.js";
import type { Attributes } from "./html-tokens.js";

const BOLD = /^(?:b|strong|h[1-6])$/;
const ITALIC = /^(?:i|em)$/;
const LINE_BREAKING = /^(?:br|p|div|li|tr|table|h[1-6]|dt|dd|hr|pre|caption)$/;
const UNTIDY = /^ | $| {2}|[\n\u00A0]/;

/** What stands in one cell, or in one paragraph outside the tables, as a browser would show it. */
export class HtmlCell {
  link: string | undefined;
  /** The descriptions of its pictures. */
  readonly pictures: string[] = [];
  /** LibreOffice writes a cell's comment into it, in an element of its own. */
  comment = "";
  private isInComment = false;
  private written = "";
  private isLineEmpty = true;
  private bold = false;
  private italic = false;
  private isAllBold = true;
  private isAllItalic = true;

  constructor(
    readonly look: Look = {},
    readonly attributes: Attributes = new Map(),
  ) {}

  static breaksLine(name: string): boolean {
    return LINE_BREAKING.test(name);
  }

  get length(): number {
    return this.written.length + this.comment.length;
  }

  /** No-break spaces are how a page keeps spaces, so they come out as spaces once the others have collapsed. */
  get text(): string {
    const { written } = this;
    if (!UNTIDY.test(written)) return written;
    const text = written.replace(/ {2,}/g, " ").replace(/ ?\n ?/g, "\n");
    return text
      .trimEnd()
      .replace(/^[ \n]+/, "")
      .replaceAll("\u00A0", " ");
  }

  /** Emphasis counts when it covers the whole text. */
  get emphasis(): Look | undefined {
    const { isAllBold: bold, isAllItalic: italic } = this;
    return bold || italic ? { ...(bold && { bold }), ...(italic && { italic }) } : undefined;
  }

  addText(text: string): void {
    if (this.isInComment) this.comment += text;
    else this.written += text.replace(/[\t\r\n\f]/g, " ");
    if (this.isInComment || text.trim() === "") return;
    this.isLineEmpty = false;
    this.isAllBold &&= this.bold;
    this.isAllItalic &&= this.italic;
  }

  open(name: string, attributes: Attributes): void {
    const description = name === "img" && attributes.get("alt")?.trim();
    if (description) this.pictures.push(description);
    else if (name === "a") this.link ??= attributes.get("href");
    else if (name === "input") this.addText(shownBy(attributes));
    else if (name === "br") this.breakLine();
    else this.mark(name, true);
  }

  close(name: string): void {
    this.mark(name, false);
  }

  private mark(name: string, opens: boolean): void {
    if (BOLD.test(name)) this.bold = opens;
    else if (name === "comment") this.isInComment = opens;
    else if (ITALIC.test(name)) this.italic = opens;
    else if (name === "td" || name === "th") this.written += " ";
    if (!this.isLineEmpty && LINE_BREAKING.test(name)) this.breakLine();
  }

  private breakLine(): void {
    this.written += "\n";
    this.isLineEmpty = true;
  }
}

/** Grids of web applications draw booleans and editable values as inputs. */
function shownBy(input: Attributes): string {
  const type = input.get("type")?.toLowerCase() ?? "text";
  if (type === "checkbox") return input.has("checked") ? "[x]" : "[ ]";
  return /^(?:text|number|date)$/.test(type) ? (input.get("value") ?? "") : "";
}
