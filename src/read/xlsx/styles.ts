import { asFontColour } from "../../model/colour.js";
import { builtInFormatCode } from "../../model/format/built-in.js";
import { symbolFontNamed } from "../../model/lettering/lettering.js";
import type { Alignment, StyleFacts, StyleTable } from "../../model/style.js";
import type { Pacer } from "../../platform/pacer.js";
import type { Palette } from "../colours/palette.js";
import { without, type XmlElement } from "../xml/tree.js";
import { fillColourOf, statedColour } from "./colours.js";
import { scriptNamed } from "./font-runs.js";

const ALIGNMENTS = new Map<string | undefined, Alignment>([
  ["left", "left"],
  ["center", "center"],
  ["centerContinuous", "centerAcross"],
  ["right", "right"],
]);

/** The spellings of a white or automatic background, which looks like none. */
const WHITE = /^(?:rgb:(?:..)?FFFFFF|indexed:(?:1|9|64|65)|theme:0)$/i;

/** Named styles pile up by the ten thousand in workbooks that sheets were copied between, and no cell needs them. */
export const WITHOUT_NAMED_STYLES = without("cellStyleXfs", "cellStyles", "tableStyles", "protection");

/**
 * Adds the cell formats of a styles part to the table, and gives their ids in the order that cells count them.
 * @param checkboxes By a format's complement, whether it draws a checkbox.
 */
export async function readStyles(
  styleSheet: XmlElement,
  table: StyleTable,
  pacer: Pacer,
  palette: Palette,
  checkboxes: readonly boolean[] = [],
): Promise<number[]> {
  const formatCodes = new Map(
    styleSheet.all("numFmts", "numFmt").map((format) => [format.number("numFmtId"), format.attribute("formatCode")]),
  );
  const fonts = await pacer.map(itemsOf(styleSheet, "fonts", "font"), (font) => ({
    ...fontFacts(font),
    fontColour: asFontColour(palette.resolve(statedColour(font.child("color")))),
  }));
  const fills = await pacer.map(itemsOf(styleSheet, "fills", "fill"), (fill) => ({
    fill: fillOf(fill),
    fillColour: fillColourOf(fill, palette),
  }));
  const borders = await pacer.map(itemsOf(styleSheet, "borders", "border"), borderFacts);

  return pacer.map(itemsOf(styleSheet, "cellXfs", "xf"), (xf) => {
    const formatId = xf.number("numFmtId") ?? 0;
    const alignment = xf.child("alignment");
    const own = {
      formatCode: formatCodes.get(formatId) ?? builtInFormatCode(formatId),
      ...fills[xf.number("fillId") ?? 0],
      indent: alignment?.number("indent"),
      alignment: ALIGNMENTS.get(alignment?.attribute("horizontal")),
      checkbox: checkboxes.length > 0 && checkboxes[xf.descendants("xfComplement")[0]?.number("i") ?? -1],
    };
    return table.add(Object.assign(own, fonts[xf.number("fontId") ?? 0], borders[xf.number("borderId") ?? 0]));
  });
}

/** Some writers wrap an item in `<AlternateContent>`; it still takes one index. */
function itemsOf(styleSheet: XmlElement, list: string, item: string): XmlElement[] {
  const children = styleSheet.child(list)?.children ?? [];
  return children
    .map((child) => (child.name === item ? child : child.descendants(item).at(-1)))
    .filter((found) => found !== undefined);
}

function fontFacts(font: XmlElement): Partial<StyleFacts> {
  return {
    bold: font.child("b")?.flag("val", true),
    italic: font.child("i")?.flag("val", true),
    strike: font.child("strike")?.flag("val", true),
    script: scriptNamed(font.child("vertAlign")?.attribute("val")),
    symbolFont: symbolFontNamed(font.child("name")?.attribute("val")),
    fontSize: font.child("sz")?.number("val"),
  };
}

function fillOf(fill: XmlElement): string {
  if (fill.child("gradientFill")) return "gradient";
  const pattern = fill.child("patternFill");
  const type = pattern?.attribute("patternType") ?? "none";
  if (type !== "solid") return type === "none" ? "" : type;
  const colour = pattern?.child("fgColor");
  const model = ["rgb", "theme", "indexed"].find((name) => colour?.attribute(name) !== undefined);
  if (!colour || !model) return "";
  const tint = colour.number("tint");
  const key = `${model}:${colour.attribute(model)}${tint ? `:${tint.toFixed(2)}` : ""}`;
  return WHITE.test(key) ? "" : key;
}

function borderFacts(border: XmlElement): Partial<StyleFacts> {
  const isDrawn = (side: string): boolean => (border.child(side)?.attribute("style") ?? "none") !== "none";
  return {
    borderTop: isDrawn("top"),
    borderBottom: isDrawn("bottom"),
    borderLeft: isDrawn("left") || isDrawn("start"),
    borderRight: isDrawn("right") || isDrawn("end"),
  };
}
