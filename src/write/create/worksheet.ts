import { columnLetters, formatAddress, onSheet } from "../../model/address.js";
import { Pacer } from "../../platform/pacer.js";
import { checkCellText, LONGEST_CELL_TEXT } from "../excel-rules.js";
import type { Style } from "../style.js";
import { DECLARATION, element, escapeName, escapeText, listElement, MAIN, RELATIONSHIPS } from "../xml.js";
import { type ColumnFormula, FIRST_DATA_ROW } from "./column-formula.js";
import { type FittedColumn, fitColumn, LINE_HEIGHT, textHeight } from "./fit-column.js";
import { canBeTable } from "./headers.js";
import type { CellRow, SheetRows } from "./rows.js";
import type { StylesPart } from "./styles.js";
import { type CellToWrite, DATE_AND_TIME_FORMAT, DATE_FORMAT, Styled } from "./values.js";

/** The header has a look of its own, since LibreOffice and previews do not draw a table's style. */
const HEADER: Style = { bold: true, color: "#FFFFFF", fill: "#1F3864", wrap: true };
/** In steps of indent. */
const PAST_FILTER_BUTTON = 2;
const TABLE_STYLE = "TableStyleLight1";
const FROZEN_HEADER =
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft" activeCell="A2" sqref="A2"/>';
/** Small enough to stay in the processor's cache, and large enough that the hand-over to zlib's thread costs little. */
const PIECE_LENGTH = 1 << 16;
/** Most text has nothing to check or to escape. */
const NEEDS_CARE = /[^ -%'-;=?-^`-\uD7FF]|^ | $/;

/** The XML of a sheet and of its table. */
export class Worksheet {
  private row = 1;

  /** @param formulas By column. */
  constructor(
    private readonly rows: SheetRows,
    private readonly formulas: readonly (ColumnFormula | undefined)[],
    private readonly styles: StylesPart,
  ) {}

  async *xml(isSelected: boolean, signal: AbortSignal | undefined): AsyncGenerator<string> {
    const { name, columns, first, later } = this.rows;
    const start = `${DECLARATION}<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">`;
    if (columns.length === 0) return yield `${start}<sheetData/></worksheet>`;
    const pacer = new Pacer(signal);
    const fitted: FittedColumn[] = [];
    for (let at = 0; at < columns.length; at++) {
      fitted.push(await fitColumn(this.rows, at));
      if (pacer.isDue()) await pacer.pause();
    }
    const wrapping = fitted.flatMap(({ width, style }, at) => (style.wrap ? [{ at, width, style }] : []));
    // Beside text of several lines, a row reads best from its top.
    const usual = wrapping.length > 0 ? "top" : undefined;
    const writers = fitted.map(({ style: { verticalAlign = usual, ...style }, hasTimes }, at) => {
      return new ColumnWriter(name, at + 1, { ...style, verticalAlign }, hasTimes, this.styles, this.formulas[at]);
    });
    const widths = fitted.map(({ width }, at) => element("col", { min: at + 1, max: at + 1, width, customWidth: 1 }));
    const headerStyle = ({ side }: FittedColumn): string =>
      ` s="${this.styles.idOf({ ...HEADER, align: side }, side === "right" ? PAST_FILTER_BUTTON : undefined)}"`;
    const headers = columns.map(({ header }) => header);
    const headerColumns = fitted.map(({ width }, at) => ({ at, width, style: HEADER }));
    let xml = [
      start,
      later ? "" : element("dimension", { ref: `A1:${formatAddress(first.length + 1, columns.length)}` }),
      `<sheetViews>${element("sheetView", { tabSelected: isSelected ? 1 : undefined, workbookViewId: 0 }, FROZEN_HEADER)}</sheetViews>`,
      element("sheetFormatPr", { defaultRowHeight: LINE_HEIGHT }),
      `<cols>${widths.join("")}</cols><sheetData><row r="1"${heightOf(headers, headerColumns)}>`,
      ...headers.map((header, at) => writers[at].textCell("1", headerStyle(fitted[at]), header)),
      "</row>",
    ].join("");
    for await (const batch of this.batches()) {
      for (const cells of batch) {
        const row = String(++this.row);
        xml += `<row r="${row}"${heightOf(cells, wrapping)}>`;
        for (let at = 0; at < writers.length; at++) xml += writers[at].cell(row, cells[at]);
        xml += "</row>";
        if (xml.length < PIECE_LENGTH) continue;
        yield xml;
        xml = "";
        if (pacer.isDue()) await pacer.pause();
      }
    }
    const table = '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>';
    yield `${xml}</sheetData>${canBeTable(columns) ? table : element("autoFilter", { ref: this.range })}</worksheet>`;
  }

  /** Of the rows written so far. A table needs a row under its header, if only an empty one. */
  private get range(): string {
    return `A1:${formatAddress(Math.max(this.row, FIRST_DATA_ROW), this.rows.columns.length)}`;
  }

  /** For when the rows have been written. */
  tableXml(id: number, name: string): string {
    const ref = this.range;
    const columns = this.rows.columns.map(({ header }, at) => {
      const formula = this.formulas[at];
      const array = formula?.isArray ? 1 : undefined;
      const content =
        formula && element("calculatedColumnFormula", { array }, escapeText(formula.textAt(FIRST_DATA_ROW)));
      return element("tableColumn", { id: at + 1, name: escapeName(header) }, content);
    });
    const content = [
      element("autoFilter", { ref }),
      listElement("tableColumns", columns),
      element("tableStyleInfo", {
        name: TABLE_STYLE,
        showFirstColumn: 0,
        showLastColumn: 0,
        showRowStripes: 1,
        showColumnStripes: 0,
      }),
    ];
    const attributes = { xmlns: MAIN, id, name, displayName: name, ref, totalsRowShown: 0 };
    return DECLARATION + element("table", attributes, content.join(""));
  }

  private async *batches(): AsyncGenerator<readonly CellRow[]> {
    yield this.rows.first;
    if (this.rows.later) yield* this.rows.later;
  }
}

/** The attribute for a row of several lines. Not every program fits a row to its text when it opens a file. */
function heightOf(cells: CellRow, wrapping: readonly { at: number; width: number; style: Style }[]): string {
  let height = 0;
  for (const { at, width, style } of wrapping) {
    const content = cells[at];
    const value = content instanceof Styled ? content.value : content;
    if (typeof value === "string") height = Math.max(height, textHeight(value, width, style));
  }
  return height > LINE_HEIGHT ? ` ht="${height}"` : "";
}

/** Spells the cells of one column. Text is written in its cell, as a table of shared strings would grow with the rows. */
class ColumnWriter {
  private readonly start: string;
  /** The attribute for the column's style, and by format those for values that bring their own. */
  private readonly plain: string;
  private readonly formatted = new Map<string | undefined, string>();
  private readonly bold = new Map<string | undefined, string>();

  constructor(
    private readonly sheet: string,
    private readonly column: number,
    private readonly style: Style,
    private readonly hasTimes: boolean,
    private readonly styles: StylesPart,
    private readonly formula: ColumnFormula | undefined,
  ) {
    this.start = `<c r="${columnLetters(column)}`;
    this.plain = this.attribute(style);
  }

  cell(row: string, content: CellToWrite): string {
    if (this.formula) return this.formulaCell(row, this.formula, content);
    return typeof content === "object"
      ? this.valueCell(row, this.styleOf(content), content.value)
      : this.valueCell(row, this.plain, content);
  }

  textCell(row: string, style: string, text: string): string {
    const isPlain = text.length <= LONGEST_CELL_TEXT && !NEEDS_CARE.test(text);
    if (isPlain) return `${this.start}${row}"${style} t="inlineStr"><is><t>${text}</t></is></c>`;
    checkCellText(text, onSheet(this.sheet, formatAddress(Number(row), this.column)));
    return `${this.start}${row}"${style} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
  }

  private valueCell(row: string, style: string, value: string | number | boolean | undefined): string {
    if (typeof value === "number") return `${this.start}${row}"${style}><v>${value}</v></c>`;
    if (typeof value === "string") return this.textCell(row, style, value);
    if (value === undefined) return style && `${this.start}${row}"${style}/>`;
    return `${this.start}${row}"${style} t="b"><v>${value ? "1" : "0"}</v></c>`;
  }

  /** @param result An error, such as "#N/A", comes as `Styled`, which sets it apart from text. */
  private formulaCell(row: string, formula: ColumnFormula, result: CellToWrite): string {
    const array = formula.isArray ? ` t="array" ref="${formatAddress(Number(row), this.column)}"` : "";
    const rest = `><f${array}>${escapeText(formula.textAt(Number(row)))}</f>`;
    const start = `${this.start}${row}"${this.plain}`;
    if (result === undefined) return `${start}${rest}</c>`;
    if (result instanceof Styled) return `${start} t="e"${rest}<v>${result.value}</v></c>`;
    if (typeof result === "string")
      return `${start} t="str"${rest}<v xml:space="preserve">${escapeText(result)}</v></c>`;
    return `${start}${typeof result === "boolean" ? ' t="b"' : ""}${rest}<v>${Number(result)}</v></c>`;
  }

  private styleOf({ format, isBold }: Styled): string {
    const known = isBold ? this.bold : this.formatted;
    let attribute = known.get(format);
    if (attribute === undefined) {
      const own = format === DATE_FORMAT && this.hasTimes ? DATE_AND_TIME_FORMAT : format;
      attribute = this.attribute({ ...this.style, format: this.style.format ?? own, bold: this.style.bold ?? isBold });
      known.set(format, attribute);
    }
    return attribute;
  }

  private attribute(style: Style): string {
    const id = this.styles.idOf(style);
    return id === 0 ? "" : ` s="${id}"`;
  }
}
