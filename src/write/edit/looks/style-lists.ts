import { builtInFormatCode } from "../../../model/format/built-in.js";
import { MOST_CELL_FORMATS } from "../../excel-rules.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { editTags, findTag, findTags, Tag } from "../../package/tag.js";
import { sharedPart } from "../../package/workbook-xml.js";
import type { Style } from "../../style.js";
import { colourElement, element } from "../../xml.js";
import { greatest, insertChild, refuseStrict, replaceChild, withAttributes } from "./markup.js";

const LIST_ORDER = "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst".split(
  " ",
);
const FONT_ORDER = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split(
  " ",
);
const SIDES = ["left", "right", "top", "bottom"];
const BORDER_ORDER = [...SIDES, "diagonal", "vertical", "horizontal"];
const XF_ORDER = ["alignment", "protection", "extLst"];
/** The built-in number formats that read the same in every country. */
const FIXED_FORMAT_IDS = [0, 1, 2, 3, 4, 9, 10, 49];
const LAST_BUILT_IN_FORMAT_ID = 163;

const ITEMS = { numFmts: "numFmt", fonts: "font", fills: "fill", borders: "border", cellXfs: "xf", dxfs: "dxf" };
type ListName = keyof typeof ITEMS;

/** Adds to the workbook's styles. A new one starts as a copy of an old one's XML, so its theme's colours and font stay. */
export class StyleLists {
  private readonly part: string;
  private readonly lists = new Map<ListName, string[]>();

  constructor(private readonly parts: PackageParts) {
    const part = sharedPart(parts, "styles");
    if (!part) throw refusal("The workbook has no styles to add to. Save it once in a spreadsheet program.");
    this.part = part;
  }

  /** The id of a cell format that is like `id` but for what `style` says. */
  derive(id: number, style: Style): number {
    const xf = this.copyOf("cellXfs", id);
    const change = (list: ListName, flag: string, edit: (tag: Tag) => void): void => {
      const key = `${ITEMS[list]}Id`;
      const tag = this.copyOf(list, Number(xf.get(key) ?? 0));
      const old = String(tag);
      edit(tag);
      if (String(tag) !== old) xf.set(key, this.add(list, String(tag))).set(flag, 1);
    };
    const { format, fill, border, align, verticalAlign, wrap } = style;
    change("fonts", "applyFont", (font) => changeFont(font, style));
    if (border) refuseStrict(this.parts.text(this.part));
    if (border) change("borders", "applyBorder", (sides) => changeBorder(sides, border));
    if (fill) xf.set("fillId", this.add("fills", solidFill(fill))).set("applyFill", 1);
    if (format) xf.set("numFmtId", this.formatId(format)).set("applyNumberFormat", 1);
    if ((align ?? verticalAlign ?? wrap) !== undefined) {
      const given = { horizontal: align, vertical: verticalAlign, wrapText: wrap === undefined ? wrap : Number(wrap) };
      const alignment = withAttributes(findTag(xf.inner, "alignment") ?? new Tag("alignment"), given);
      replaceChild(xf.set("applyAlignment", 1), "alignment", String(alignment), XF_ORDER);
    }
    const derived = this.add("cellXfs", String(xf));
    if (derived >= MOST_CELL_FORMATS) throw refusal(`Excel allows a workbook ${MOST_CELL_FORMATS} cell formats.`);
    return derived;
  }

  /** The content of a `<dxf>`, the style of a conditional format. */
  differential(style: Style): string {
    const { format, fill, border } = style;
    const [font, sides] = [new Tag("font"), new Tag("border")];
    changeFont(font, style, true);
    if (border) changeBorder(sides, border);
    const content = [
      font.inner && font,
      format && element("numFmt", { numFmtId: this.formatId(format), formatCode: format }),
      fill && solidFill(fill),
      border && sides,
    ];
    return content.join("");
  }

  save(): void {
    const write = (root: Tag): void => {
      for (const [name, items] of this.lists) {
        if (items.length === 0) continue;
        const list = new Tag(name, ownList(root.inner, name)?.attributes, items.join("")).set("count", items.length);
        root.edit(name, (old) => old.name !== name);
        insertChild(root, name, String(list), LIST_ORDER);
      }
    };
    this.parts.update(this.part, (xml) => editTags(xml, "styleSheet", write));
  }

  private formatId(formatCode: string): number {
    const formats = this.list("numFmts").join("");
    const known = findTags(formats, "numFmt")
      .find((one) => one.get("formatCode") === formatCode)
      ?.get("numFmtId");
    const builtIn = FIXED_FORMAT_IDS.find((id) => builtInFormatCode(id) === formatCode);
    if ((known ?? builtIn) !== undefined) return Number(known ?? builtIn);
    const numFmtId = greatest(this.parts.text(this.part) + formats, /numFmtId=["'](\d+)/g, LAST_BUILT_IN_FORMAT_ID) + 1;
    this.add("numFmts", element("numFmt", { numFmtId, formatCode }));
    return numFmtId;
  }

  private copyOf(list: ListName, id: number): Tag {
    return findTag(this.list(list)[id] ?? "", ITEMS[list]) ?? new Tag(ITEMS[list]);
  }

  private list(name: ListName): string[] {
    // An item may be wrapped with its alternatives, and still counts as one.
    const items = `AlternateContent|${ITEMS[name]}`;
    const list =
      this.lists.get(name) ?? findTags(ownList(this.parts.text(this.part), name)?.inner ?? "", items).map(String);
    this.lists.set(name, list);
    return list;
  }

  add(name: ListName, item: string): number {
    const list = this.list(name);
    // Excel keeps the first two fills for itself, whatever the file says.
    while (name === "fills" && list.length < 2) list.push('<fill><patternFill patternType="none"/></fill>');
    return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
  }
}

/** An extension may have a list of the same name, with a prefix. */
function ownList(xml: string, name: ListName): Tag | undefined {
  return findTags(xml, name).find((list) => list.name === name);
}

/** A cell shows the first colour, and a conditional format the second. */
function solidFill(hex: string): string {
  return `<fill><patternFill patternType="solid">${colourElement("fgColor", hex)}${colourElement("bgColor", hex)}</patternFill></fill>`;
}

/** @param saysOff A conditional format must say "not bold", where a cell's font only leaves it out. */
function changeFont(
  tag: Tag,
  { bold, italic, strike, underline, fontSize, color, font }: Style,
  saysOff = false,
): void {
  const flag = (name: string, isOn: boolean | undefined, on = "1", off = "0"): string | undefined => {
    if (isOn === undefined) return undefined;
    return isOn || saysOff ? element(name, { val: isOn ? on : off }) : "";
  };
  const changes = {
    b: flag("b", bold),
    i: flag("i", italic),
    strike: flag("strike", strike),
    u: flag("u", underline, "single", "none"),
    sz: fontSize && element("sz", { val: fontSize }),
    color: color && colourElement("color", color),
    // A scheme would put the theme's font in its place.
    ...(font && { name: element("name", { val: font }), family: "", charset: "", scheme: "" }),
  };
  for (const [name, content] of Object.entries(changes)) {
    if (content !== undefined) replaceChild(tag, name, String(content), FONT_ORDER);
  }
}

function changeBorder(border: Tag, line: string): void {
  for (const name of SIDES) {
    const ownColour = findTag(border.inner, name)?.inner || '<color auto="1"/>';
    replaceChild(
      border,
      name,
      line === "none" ? element(name) : element(name, { style: line }, ownColour),
      BORDER_ORDER,
    );
  }
}
