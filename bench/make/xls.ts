import { bytesOf, f64, type Piece, u16, u32, zeros } from "../../fixtures/biff.js";
import { record, shortText, text, xls as xlsFile } from "../../fixtures/xls.js";
import { Type } from "../../src/read/xls/record-types.js";
import { FORMATS, rowsOf, SharedStrings, type Sheet, Style, type StyledCell, styled } from "./sheet.js";
import { rk, totalTokens } from "./xlsb.js";
import { formatId } from "./xlsx.js";

/** So many of the ledger's strings stay within a record's 8,224 bytes. */
const STRINGS_A_RECORD = 150;

export function xls([sheet]: readonly Sheet[]): Buffer {
  const strings = new SharedStrings();
  const cellRecord = ({ value, style, isTotal }: StyledCell, row: number, column: number): Piece => {
    const head = u16(row, column, style);
    if (typeof value === "string") return record(Type.LabelSst, head, u32(strings.indexOf(value)));
    if (typeof value === "boolean") return record(Type.BoolErr, head, Number(value), 0);
    if (!isTotal)
      return Number.isInteger(value) ? record(Type.RK, head, rk(value)) : record(Type.Number, head, f64(value));
    const tokens = bytesOf(totalTokens(u16(row)));
    return record(Type.Formula, head, f64(value), zeros(6), u16(tokens.length), tokens);
  };
  const rows = Array.from(rowsOf(sheet), ([row, cells]) =>
    bytesOf(cells.map((cell, at) => (cell === null ? [] : cellRecord(styled(cell), row - 1, at)))),
  );
  return xlsFile(Buffer.concat(rows), { globals: [styleRecords(), stringRecords([...strings.keys()])] });
}

function styleRecords(): Piece {
  const styles = Object.values(Style);
  return [
    [400, 700].map((weight) => record(Type.Font, u16(220, 0, 0, weight), zeros(6), shortText("Calibri"))),
    styles.filter(formatId).map((style) => record(Type.Format, u16(formatId(style)), text(FORMATS[style]))),
    styles.map((style) => record(Type.XF, u16(Number(style === Style.header), formatId(style)), zeros(16))),
  ];
}

function stringRecords(strings: readonly string[]): Piece {
  const records: Piece[] = [];
  for (let at = 0; at < strings.length; at += STRINGS_A_RECORD) {
    const some = strings.slice(at, at + STRINGS_A_RECORD).map(text);
    records.push(at === 0 ? record(Type.SST, u32(strings.length, strings.length), some) : record(Type.Continue, some));
  }
  return records;
}
