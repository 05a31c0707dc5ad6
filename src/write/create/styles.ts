import { cannotWrite, MOST_CELL_FORMATS } from "../excel-rules.js";
import type { Style } from "../style.js";
import { FONT_SIZE } from "../text-width.js";
import { colourElement, DECLARATION, element, listElement, MAIN } from "../xml.js";

/** The ids below this belong to built-in formats. */
const FIRST_OWN_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ["General", 0],
  ["@", 49],
]);

/** Gives each distinct text a number, from 0. */
class IdsByText extends Map<string, number> {
  idOf(text: string): number {
    if (!this.has(text)) this.set(text, this.size);
    return this.get(text) as number;
  }
}

/** The looks that a workbook's cells have asked for. */
export class StylesPart {
  private readonly formats = new IdsByText();
  private readonly fonts = new IdsByText();
  private readonly fills = new IdsByText();
  private readonly borders = new IdsByText();
  private readonly cells = new IdsByText();

  constructor() {
    this.idOf({});
    // Excel takes the second fill to be this one, whatever the file says.
    this.fills.idOf('<fill><patternFill patternType="gray125"/></fill>');
  }

  idOf(style: Style, indent?: number): number {
    const { format = "General", align, verticalAlign, wrap } = style;
    const isAligned = align || verticalAlign || wrap;
    const ids = {
      numFmtId: BUILT_IN_FORMATS.get(format) ?? FIRST_OWN_FORMAT + this.formats.idOf(format),
      fontId: this.fonts.idOf(fontXml(style)),
      fillId: this.fills.idOf(fillXml(style)),
      borderId: this.borders.idOf(borderXml(style)),
    };
    const applied = {
      applyNumberFormat: flag(ids.numFmtId),
      applyFont: flag(ids.fontId),
      applyFill: flag(ids.fillId),
      applyBorder: flag(ids.borderId),
      applyAlignment: flag(isAligned),
    };
    const alignment = element("alignment", {
      horizontal: align,
      vertical: verticalAlign,
      wrapText: flag(wrap),
      indent,
    });
    const id = this.cells.idOf(element("xf", { ...ids, xfId: 0, ...applied }, isAligned ? alignment : ""));
    if (id === MOST_CELL_FORMATS)
      throw cannotWrite(`The workbook has more than the ${MOST_CELL_FORMATS} styles that Excel allows.`);
    return id;
  }

  xml(): string {
    const formats = Array.from(this.formats, ([formatCode, id]) =>
      element("numFmt", { numFmtId: FIRST_OWN_FORMAT + id, formatCode }),
    );
    const lists = [
      formats.length > 0 ? listElement("numFmts", formats) : "",
      listElement("fonts", [...this.fonts.keys()]),
      listElement("fills", [...this.fills.keys()]),
      listElement("borders", [...this.borders.keys()]),
      listElement("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      listElement("cellXfs", [...this.cells.keys()]),
      listElement("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return DECLARATION + element("styleSheet", { xmlns: MAIN }, lists.join(""));
  }
}

const flag = (isSet: unknown): 1 | undefined => (isSet ? 1 : undefined);
function fontXml({ bold, italic, strike, underline, color, font = "Calibri", fontSize = FONT_SIZE }: Style): string {
  const marks = [bold && "<b/>", italic && "<i/>", strike && "<strike/>", underline && "<u/>"];
  const rest = [
    element("sz", { val: fontSize }),
    color && colourElement("color", color),
    element("name", { val: font }),
  ];
  return element("font", {}, [...marks, ...rest].filter(Boolean).join(""));
}

function fillXml({ fill }: Style): string {
  const colour = fill ? colourElement("fgColor", fill) : "";
  return element("fill", {}, element("patternFill", { patternType: fill ? "solid" : "none" }, colour));
}

function borderXml({ border = "none" }: Style): string {
  const side = (name: string): string =>
    border === "none" ? element(name) : element(name, { style: border }, '<color auto="1"/>');
  return element("border", {}, `${["left", "right", "top", "bottom"].map(side).join("")}<diagonal/>`);
}
