import { readSyntax } from "../../../formula/syntax.js";
import { isOperand } from "../../../formula/tokens.js";
import { formatRange } from "../../../model/address.js";
import { listParameter, optional } from "../../../tools/parameters.js";
import { fileFormula } from "../../file-formula.js";
import { refusal } from "../../operation-error.js";
import { editTags, findTag } from "../../package/tag.js";
import { sheetPartNamed } from "../../package/workbook-xml.js";
import type { Style } from "../../style.js";
import { colourElement, element, escapeText } from "../../xml.js";
import type { SheetEditor } from "../cells/sheet-editor.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import type { ConditionalFormatOperation } from "./look-operation.js";
import { COLOUR, STYLE, wordsParameter } from "./look-parameters.js";
import { extended } from "./markup.js";
import { insert, openRange } from "./sheet-frame.js";
import { StyleLists } from "./style-lists.js";

/** What a conditional format cannot change in Excel. */
const FIXED_KEYS = ["font", "fontSize", "align", "verticalAlign", "wrap"] as const;
const [LOWEST, MIDDLE, HIGHEST] = ['<cfvo type="min"/>', '<cfvo type="percentile" val="50"/>', '<cfvo type="max"/>'];
const NEWER_RULES = "{78C0D931-6437-407d-A8EE-F0AAD7539E65}";
const NEWER_SPACES = {
  "xmlns:x14": "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main",
  "xmlns:xm": "http://schemas.microsoft.com/office/excel/2006/main",
};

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
    // As in Excel, the newest rule wins.
    editor.xml.frame = editTags(editor.xml.frame, "cfRule", (old) =>
      old.update("priority", (rank) => Number(rank) + 1),
    );
    if (formula && style) addFormulaRule(editor, formatRange(rect), fileFormula(formula), style);
    else addRule(editor, formatRange(rect), gradedRule(colors, bar));
  },
});

function addRule(editor: SheetEditor, sqref: string, rule: string): void {
  insert(editor, "conditionalFormatting", element("conditionalFormatting", { sqref }, rule));
}

function addFormulaRule(editor: SheetEditor, sqref: string, formula: string, style: Style): void {
  const fixed = FIXED_KEYS.find((key) => style[key] !== undefined);
  if (fixed) throw refusal(`A conditional format cannot set ${fixed}.`);
  const { tokens } = readSyntax(formula);
  if (tokens.some(({ kind, text }) => kind === "table" || text === "{")) {
    throw refusal("Excel allows no table's column or {array} in a condition. Refer to cells, as in $B2.");
  }
  const operands = tokens.filter(isOperand);
  const far = operands.find(({ workbook, lastSheet }) => (workbook ?? lastSheet) !== undefined);
  if (far) throw refusal(`Excel allows no other workbook or span of sheets in a condition, as in ${far.text}.`);
  const sheets = operands.flatMap(({ sheet }) => (sheet === undefined ? [] : sheetPartNamed(editor.parts, sheet)));
  const styles = new StyleLists(editor.parts);
  const rule = { type: "expression", priority: 1 };
  const look = styles.differential(style);
  if (sheets.length > 0) {
    const content = `<xm:f>${escapeText(formula)}</xm:f>${element("x14:dxf", {}, look)}`;
    const id = `{${crypto.randomUUID().toUpperCase()}}`;
    addNewerRule(editor, sqref, element("x14:cfRule", { ...rule, id }, content));
  } else {
    const dxfId = styles.add("dxfs", element("dxf", {}, look));
    addRule(editor, sqref, element("cfRule", { ...rule, dxfId }, `<formula>${escapeText(formula)}</formula>`));
  }
  styles.save();
}

/** Excel keeps a rule that names a sheet in an extension, since Excel 2007 allowed none. */
function addNewerRule(editor: SheetEditor, sqref: string, rule: string): void {
  const { xml } = editor;
  if (!findTag(xml.frame, "conditionalFormattings")) {
    const extension = element("ext", { uri: NEWER_RULES, ...NEWER_SPACES }, "<x14:conditionalFormattings/>");
    // Rules and filters may have extensions of their own, but the sheet's come last.
    const own = /<extLst(?:\s[^>]*)?>(?=(?:(?!<\/extLst>).)*<\/extLst>\s*<\/worksheet>)/s;
    if (own.test(xml.frame)) xml.frame = xml.frame.replace(own, (start) => start + extension);
    else insert(editor, "extLst", element("extLst", {}, extension));
  }
  const rules = element("x14:conditionalFormatting", NEWER_SPACES, `${rule}<xm:sqref>${sqref}</xm:sqref>`);
  xml.frame = extended(xml.frame, "conditionalFormattings", {}, rules);
}

function gradedRule(scale: readonly string[] = [], bar?: string): string {
  if (!bar && scale.length !== 2 && scale.length !== 3) throw refusal("colors must be two or three.");
  const type = bar ? "dataBar" : "colorScale";
  const stops = LOWEST + (scale.length === 3 ? MIDDLE : "") + HIGHEST;
  const colours = (bar ? [bar] : scale).map((hex) => colourElement("color", hex));
  return element("cfRule", { type, priority: 1 }, element(type, {}, stops + colours.join("")));
}
