import { readSyntax } from "../../../formula/syntax.js";
import { formatRange } from "../../../model/address.js";
import { listParameter, optional } from "../../../tools/parameters.js";
import { fileFormula } from "../../file-formula.js";
import { refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { editTags } from "../../package/tag.js";
import type { Style } from "../../style.js";
import { colourElement, element, escapeXml } from "../../xml.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import type { ConditionalFormatOperation } from "./look-operation.js";
import { COLOUR, STYLE, wordsParameter } from "./look-parameters.js";
import { insert, openRange } from "./sheet-frame.js";
import { StyleLists } from "./style-lists.js";

/** What a conditional format cannot change in Excel. */
const FIXED_KEYS = ["font", "fontSize", "align", "verticalAlign", "wrap"] as const;
const [LOWEST, MIDDLE, HIGHEST] = ['<cfvo type="min"/>', '<cfvo type="percentile" val="50"/>', '<cfvo type="max"/>'];

export const CONDITIONAL_FORMAT = defineOperation<ConditionalFormatOperation>({
  op: "conditionalFormat",
  description: "Gives a style to the cells for which a formula is true, or adds a scale of colors, or data bars.",
  parameters: {
    range: RANGE,
    formula: optional(wordsParameter('A condition, as it reads for the first cell: "=B2>100"')),
    style: optional(STYLE),
    colors: optional(listParameter(COLOUR, "Two or three, from the lowest value to the highest")),
    bar: optional(COLOUR),
  },
  async apply(context, { range, formula, style, colors, bar }) {
    if ([formula, colors, bar].filter(Boolean).length !== 1 || !formula !== !style) {
      throw refusal("Give formula and style, or colors, or bar.");
    }
    const { editor, rect } = await openRange(context, range);
    const { parts, xml } = editor;
    const rule = formula && style ? formulaRule(parts, formula, style) : gradedRule(colors, bar);
    // As in Excel, the newest rule wins.
    xml.frame = editTags(xml.frame, "cfRule", (old) => old.update("priority", (rank) => Number(rank) + 1));
    insert(editor, "conditionalFormatting", element("conditionalFormatting", { sqref: formatRange(rect) }, rule));
  },
});

function formulaRule(parts: PackageParts, typed: string, style: Style): string {
  const fixed = FIXED_KEYS.find((key) => style[key] !== undefined);
  if (fixed) throw refusal(`A conditional format cannot set ${fixed}.`);
  const formula = fileFormula(typed);
  if (readSyntax(formula).tokens.some(({ kind, text }) => kind === "table" || text === "{")) {
    throw refusal("Excel allows no table's column or {array} in a condition. Refer to cells, as in $B2.");
  }
  const styles = new StyleLists(parts);
  const dxfId = styles.differential(style);
  styles.save();
  return element("cfRule", { type: "expression", dxfId, priority: 1 }, `<formula>${escapeXml(formula)}</formula>`);
}

function gradedRule(scale: readonly string[] = [], bar?: string): string {
  if (!bar && scale.length !== 2 && scale.length !== 3) throw refusal("colors must be two or three.");
  const type = bar ? "dataBar" : "colorScale";
  const stops = LOWEST + (scale.length === 3 ? MIDDLE : "") + HIGHEST;
  const colours = (bar ? [bar] : scale).map((hex) => colourElement("color", hex));
  return element("cfRule", { type, priority: 1 }, element(type, {}, stops + colours.join("")));
}
