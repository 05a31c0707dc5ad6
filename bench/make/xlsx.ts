import { contentTypes, MAIN, RELATIONSHIP, relationships } from "../../fixtures/xlsx-package.js";
import { columnLetters } from "../../src/model/address.js";
import { FORMATS, rowsOf, SharedStrings, type Sheet, Style, type StyledCell, styled } from "./sheet.js";
import { zip } from "./zip.js";

export const XML = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n`;
/** The number of a style's format: those of a file's own start at 164. */
export const formatId = (style: number): number => (style < Style.date ? 0 : 164 + style - Style.date);

export function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** Laid out as Excel saves it: shared strings, styles and a shared formula. */
export function xlsx(sheets: readonly Sheet[]): Promise<Buffer> {
  const strings = new SharedStrings();
  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const list = sheets.map(({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const related = paths.map((path): [string, string] => ["worksheet", path]);
  const parts = {
    "_rels/.rels": [relationships(["officeDocument", "xl/workbook.xml"])],
    "xl/workbook.xml": [
      `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIP}"><sheets>${list.join("")}</sheets></workbook>`,
    ],
    "xl/_rels/workbook.xml.rels": [
      relationships(...related, ["styles", "styles.xml"], ["sharedStrings", "sharedStrings.xml"]),
    ],
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/${paths[at]}`, sheetXml(sheet, strings)])),
    "xl/styles.xml": [stylesXml()],
    "xl/sharedStrings.xml": stringsXml(strings),
  };
  const types = contentTypes(Object.fromEntries(Object.keys(parts).map((path) => [path, ""])));
  return zip({ "[Content_Types].xml": [types], ...parts });
}

function* sheetXml(sheet: Sheet, strings: SharedStrings): Generator<string> {
  const contentXml = ({ value, isTotal }: StyledCell, row: number): string => {
    if (typeof value === "boolean") return ` t="b"><v>${Number(value)}</v>`;
    if (typeof value === "number") return `>${isTotal ? formulaXml(row, sheet.height) : ""}<v>${value}</v>`;
    if (sheet.hasInlineStrings) return ` t="inlineStr"><is><t>${escapeText(value)}</t></is>`;
    return ` t="s"><v>${strings.indexOf(value)}</v>`;
  };
  yield `${XML}<worksheet xmlns="${MAIN}"><dimension ref="A1:${columnLetters(sheet.width)}${sheet.height}"/><sheetData>`;
  for (const [row, cells] of rowsOf(sheet)) {
    const xml = cells.map((given, at) => {
      if (given === null) return "";
      const cell = styled(given);
      return `<c r="${columnLetters(at + 1)}${row}"${cell.style ? ` s="${cell.style}"` : ""}${contentXml(cell, row)}</c>`;
    });
    if (cells.length > 0) yield `<row r="${row}" spans="1:${sheet.width}">${xml.join("")}</row>`;
  }
  yield "</sheetData>";
  if (sheet.merges) yield `<mergeCells>${sheet.merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
  yield "</worksheet>";
}

function formulaXml(row: number, lastRow: number): string {
  return row === 2 ? `<f t="shared" ref="I2:I${lastRow}" si="0">F2*G2*(1-H2)</f>` : `<f t="shared" si="0"/>`;
}

function* stringsXml(strings: SharedStrings): Generator<string> {
  yield `${XML}<sst xmlns="${MAIN}" uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) yield `<si><t>${escapeText(text)}</t></si>`;
  yield "</sst>";
}

function stylesXml(): string {
  const formats = FORMATS.map((code, style) =>
    formatId(style) ? `<numFmt numFmtId="${formatId(style)}" formatCode="${code.replaceAll('"', "&quot;")}"/>` : "",
  );
  const font = (extra: string): string => `<font>${extra}<sz val="11"/><name val="Calibri"/></font>`;
  const xf = (style: number): string =>
    `<xf numFmtId="${formatId(style)}" fontId="${Number(style === Style.header)}" fillId="0" borderId="0" applyNumberFormat="1" applyFont="1"/>`;
  return `${XML}<styleSheet xmlns="${MAIN}"><numFmts>${formats.join("")}</numFmts><fonts>${font("")}${font("<b/>")}</fonts>
<fills><fill><patternFill patternType="none"/></fill></fills><borders><border/></borders>
<cellStyleXfs>${xf(0)}</cellStyleXfs><cellXfs>${Object.values(Style).map(xf).join("")}</cellXfs></styleSheet>`;
}
