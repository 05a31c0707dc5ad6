import { asFontColour, type Colour } from "../../model/colour.js";
import { MOST_RULES, type RuleLook } from "../../model/conditional-formats.js";
import { builtInFormatCode } from "../../model/format/built-in.js";
import type { Palette } from "../colours/palette.js";
import { ruleFillColour } from "../rule-fill.js";
import type { PruningRule, XmlElement } from "../xml/tree.js";
import { fillColourOf, statedColour } from "./colours.js";

/** The look of a rule, from its own `<dxf>` or from the number of one in the styles. */
export type LookOf = (dxf: XmlElement | number) => RuleLook;

/** Keeps of the differential styles only what a look is made of, and only so many. */
export function unusedDifferences(): PruningRule {
  let count = 0;
  return (name, parent) => {
    if (name === "dxf") return ++count > MOST_RULES * 2;
    return parent.name === "dxf" && name !== "font" && name !== "fill" && name !== "numFmt";
  };
}

export function ruleLooks(styleSheet: XmlElement | undefined, palette: Palette): LookOf {
  const listed = styleSheet?.child("dxfs")?.descendants("dxf") ?? [];
  return (given) => {
    const dxf = typeof given === "number" ? listed[given] : given;
    const format = dxf?.child("numFmt");
    const fill = dxf?.child("fill");
    const colour = dxf?.child("font", "color");
    return {
      formatCode: format && (format.attribute("formatCode") ?? builtInFormatCode(format.number("numFmtId") ?? 0)),
      fillColour: fill && colourOfFill(fill, palette),
      fontColour: colour && asFontColour(palette.resolve(statedColour(colour))),
      strike: dxf?.child("font", "strike")?.flag("val", true),
    };
  };
}

function colourOfFill(fill: XmlElement, palette: Palette): Colour | undefined {
  const pattern = fill.child("patternFill");
  if (!pattern) return fill.child("gradientFill") && fillColourOf(fill, palette);
  const [foreground, background] = ["fgColor", "bgColor"]
    .map((name) => pattern.child(name))
    .map((one) => one && statedColour(one));
  return ruleFillColour({ pattern: pattern.attribute("patternType"), foreground, background }, palette);
}
