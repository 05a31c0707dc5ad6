import type { Colour } from "./colour.js";
import { NumberFormat } from "./format/number-format.js";
import { type Lettering, PLAIN_LETTERING } from "./lettering/lettering.js";

export type Alignment = "general" | "left" | "center" | "centerAcross" | "right";

/** What a reader knows of a cell's look: the facts that bear on layout and on how its value reads. */
export interface StyleFacts extends Lettering {
  readonly formatCode: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** In points; 0 if unknown. */
  readonly fontSize: number;
  /** The background as the file states it, which is what layout compares; "" for none or white. */
  readonly fill: string;
  /** The background as it is drawn; "" for none or white. */
  readonly fillColour: Colour;
  /** "" for automatic or black. */
  readonly fontColour: Colour;
  readonly borderTop: boolean;
  readonly borderBottom: boolean;
  readonly borderLeft: boolean;
  readonly borderRight: boolean;
  readonly indent: number;
  readonly alignment: Alignment;
  /** A boolean in this cell is drawn as a checkbox. */
  readonly checkbox: boolean;
}

export interface CellStyle extends StyleFacts {
  readonly format: NumberFormat;
  /** The first style that differs from this one at most in colours and lettering, which mark records and not structure. */
  readonly forLayout: CellStyle;
}

export const PLAIN_STYLE = 0;
/** A cell's style id has 16 bits. The last ids are kept for number formats alone, which change what a value means. */
const MOST_STYLES = 0x1_0000;
const MOST_FULL_STYLES = 0xf000;

/** A workbook's distinct styles. Cells hold an index into `list`; equal facts get the same index. */
export class StyleTable {
  readonly list: CellStyle[] = [];
  private readonly ids = new Map<string, number>();
  private readonly layoutStyles = new Map<string, CellStyle>();
  private readonly formats = new Map<string, NumberFormat>();

  constructor() {
    this.add({});
  }

  /** The id of the style with these facts; those left out or undefined are plain. */
  add(given: Partial<StyleFacts>): number {
    const known = this.list.length < MOST_FULL_STYLES ? given : { formatCode: given.formatCode };
    const facts = withPlainFacts(known);
    const layoutKey = layoutKeyOf(facts);
    const key = `${layoutKey} ${facts.fillColour} ${facts.fontColour} ${facts.strike} ${facts.script} ${facts.symbolFont}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      if (this.list.length === MOST_STYLES) return PLAIN_STYLE;
      id = this.list.push(this.styleOf(facts, layoutKey)) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  private styleOf(facts: StyleFacts, layoutKey: string): CellStyle {
    const forLayout = this.layoutStyles.get(layoutKey) ?? (facts as CellStyle);
    this.layoutStyles.set(layoutKey, forLayout);
    return Object.assign(facts, { format: this.formatOf(facts.formatCode), forLayout });
  }

  private formatOf(code: string): NumberFormat {
    let format = this.formats.get(code);
    if (!format) {
      format = new NumberFormat(code);
      this.formats.set(code, format);
    }
    return format;
  }
}

function withPlainFacts(given: Partial<StyleFacts>): StyleFacts {
  return {
    formatCode: given.formatCode ?? "General",
    bold: given.bold ?? false,
    italic: given.italic ?? false,
    strike: given.strike ?? PLAIN_LETTERING.strike,
    script: given.script ?? PLAIN_LETTERING.script,
    symbolFont: given.symbolFont ?? PLAIN_LETTERING.symbolFont,
    fontSize: given.fontSize ?? 0,
    fill: given.fill ?? "",
    fillColour: given.fillColour ?? "",
    fontColour: given.fontColour ?? "",
    borderTop: given.borderTop ?? false,
    borderBottom: given.borderBottom ?? false,
    borderLeft: given.borderLeft ?? false,
    borderRight: given.borderRight ?? false,
    indent: given.indent ?? 0,
    alignment: given.alignment ?? "general",
    checkbox: given.checkbox ?? false,
  };
}

/** All the facts but colours and lettering. */
function layoutKeyOf(facts: StyleFacts): string {
  const { formatCode, bold, italic, fontSize, fill, indent, alignment, checkbox } = facts;
  const borders = `${+facts.borderTop}${+facts.borderBottom}${+facts.borderLeft}${+facts.borderRight}`;
  return `${formatCode}\n${fill}\n${+bold}${+italic}${+checkbox}${borders} ${fontSize} ${indent} ${alignment}`;
}
