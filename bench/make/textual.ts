import { cell, MEDIA_TYPE, odsContent, p, row as tableRow } from "../../fixtures/ods.js";
import { rowsOf, type Sheet, Style, type StyledCell, shownText, styled } from "./sheet.js";
import { escapeText } from "./xlsx.js";
import { zip } from "./zip.js";

/** The values as they are shown, which is what Excel exports. */
export function csv([sheet]: readonly Sheet[]): string {
  const quoted = (text: string): string => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const fields = (cells: ReturnType<Sheet["row"]>): string[] =>
    cells.map((one) => quoted(shownText(styled(one ?? ""))));
  return Array.from(rowsOf(sheet), ([, cells]) => `${fields(cells).join(",")}\r\n`).join("");
}

const digits = (decimals: number): string =>
  `<number:number number:decimal-places="${decimals}" number:min-integer-digits="1" number:grouping="${decimals === 2}"/>`;
const cellStyle = (style: number, format: string, content = ""): string =>
  `<style:style style:name="ce${style}" style:family="table-cell" ${format && `style:data-style-name="${format}"`}>${content}</style:style>`;
const ODS_STYLES = [
  `<number:number-style style:name="N1"><number:text>$</number:text>${digits(2)}</number:number-style>`,
  `<number:percentage-style style:name="N2">${digits(1)}<number:text>%</number:text></number:percentage-style>`,
  cellStyle(Style.header, "", '<style:text-properties fo:font-weight="bold"/>'),
  cellStyle(Style.date, ""),
  cellStyle(Style.money, "N1"),
  cellStyle(Style.percent, "N2"),
].join("");

/** As LibreOffice saves it: each cell has its value and its shown text, and each formula is written out. */
export function ods([sheet]: readonly Sheet[]): Promise<Buffer> {
  return zip({ mimetype: [MEDIA_TYPE], "content.xml": contentXml(sheet) });
}

function* contentXml(sheet: Sheet): Generator<string> {
  const [before, after] = odsContent(`<table:table table:name="${sheet.name}">\0</table:table>`, ODS_STYLES)
    .replace(" xmlns:", ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"$&')
    .split("\0");
  yield before;
  for (const [row, cells] of rowsOf(sheet)) {
    yield tableRow(cells.map((one) => (one === null ? "<table:table-cell/>" : cellXml(styled(one), row))));
  }
  yield after;
}

function cellXml(one: StyledCell, row: number): string {
  const [type, value] = typeAndValue(one);
  const attributes = [
    one.style ? `table:style-name="ce${one.style}"` : "",
    one.isTotal ? `table:formula="of:=[.F${row}]*[.G${row}]*(1-[.H${row}])"` : "",
    `office:value-type="${type}"`,
    value,
    `calcext:value-type="${type}"`,
  ];
  return cell(attributes.filter(Boolean).join(" "), p(escapeText(shownText(one))));
}

function typeAndValue(one: StyledCell): [type: string, attribute: string] {
  const { value, style } = one;
  if (typeof value === "string") return ["string", ""];
  if (typeof value === "boolean") return ["boolean", `office:boolean-value="${value}"`];
  if (style === Style.date) return ["date", `office:date-value="${shownText(one)}"`];
  return [style === Style.percent ? "percentage" : "float", `office:value="${Number(value.toPrecision(15))}"`];
}
