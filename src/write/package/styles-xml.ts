import { builtInFormatCode } from "../../model/format/built-in.js";
import type { PackageParts } from "./package-parts.js";
import { editTags, findTag, findTags, Tag } from "./tag.js";
import { sharedPart } from "./workbook-xml.js";

const known = new WeakMap<PackageParts, StylesXml>();

/** What an edit needs to know of cells' styles, by their index. */
export class StylesXml {
  private readonly styles: Tag[];
  private readonly borders: Tag[];
  private readonly codes: Map<string | undefined, string | undefined>;

  /** Read again only when they have changed. */
  static of(parts: PackageParts): StylesXml {
    const part = sharedPart(parts, "styles");
    const xml = part ? parts.text(part) : "";
    const last = known.get(parts);
    const styles = last?.xml === xml ? last : new StylesXml(parts, part, xml);
    known.set(parts, styles);
    return styles;
  }

  private constructor(
    private readonly parts: PackageParts,
    private readonly part: string | undefined,
    private readonly xml: string,
  ) {
    const listed = (list: string, item: string): Tag[] => findTags(findTag(xml, list)?.inner ?? "", item);
    this.styles = listed("cellXfs", "xf");
    this.borders = listed("borders", "border");
    this.codes = new Map(listed("numFmts", "numFmt").map((one) => [one.get("numFmtId"), one.get("formatCode")]));
  }

  formatOf(style: number): string {
    const id = this.styles[style]?.get("numFmtId") ?? "0";
    return this.codes.get(id) ?? builtInFormatCode(Number(id));
  }

  isLocked(style: number): boolean {
    return !/^(?:0|false)$/.test(findTag(this.styles[style]?.inner ?? "", "protection")?.get("locked") ?? "");
  }

  /** Whether a style has a line under it, or a fill that another has not. */
  standsOut(style: number, other: number): boolean {
    const idOf = (index: number, key: string): number => Number(this.styles[index]?.get(key) ?? 0);
    const line = findTag(this.borders[idOf(style, "borderId")]?.inner ?? "", "bottom")?.get("style") ?? "none";
    return line !== "none" || ![0, idOf(other, "fillId")].includes(idOf(style, "fillId"));
  }

  /** A style like another, with a built-in number format. Undefined in a workbook that has no styles. */
  withFormat(style: number, formatId: number): number | undefined {
    const like = this.styles[style];
    if (!like || !this.part) return undefined;
    const wanted = new Tag("xf", like.attributes, like.inner).set("numFmtId", formatId).set("applyNumberFormat", 1);
    const known = this.styles.findIndex((one) => one.attributes === wanted.attributes && one.inner === wanted.inner);
    if (known >= 0) return known;
    const count = this.styles.push(wanted);
    this.parts.update(this.part, (xml) =>
      editTags(xml, "cellXfs", (list) => (list.set("count", count).inner += wanted)),
    );
    return count - 1;
  }
}
