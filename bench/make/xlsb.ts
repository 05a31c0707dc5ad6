import { bytesOf, f64, type Piece, u16, u32, zeros } from "../../fixtures/biff.js";
import { brt, parsed, row as rowHeader, wide } from "../../fixtures/xlsb.js";
import { relationships } from "../../fixtures/xlsx-package.js";
import { Brt } from "../../src/read/xlsb/record-types.js";
import { FORMATS, rowsOf, SharedStrings, type Sheet, Style, type StyledCell, styled } from "./sheet.js";
import { formatId } from "./xlsx.js";
import { zip } from "./zip.js";

/** Records that our reader passes over and others look for. */
const Frame = { BeginSheet: 129, EndBook: 132, BeginSheetData: 145, WsDim: 148, BeginSst: 159, BeginFmts: 615 };
const Ptg = { Sub: 0x04, Mul: 0x05, Paren: 0x15, Int: 0x1e, Ref: 0x44 };
const RELATIVE = 0xc000;

/** F*G*(1-H), for a row in the width that the format gives it. */
export function totalTokens(row: Uint8Array): Piece {
  const ref = (column: number): Piece => [Ptg.Ref, row, u16(RELATIVE | column)];
  return [ref(5), ref(6), Ptg.Mul, Ptg.Int, u16(1), ref(7), Ptg.Sub, Ptg.Paren, Ptg.Mul];
}

/** A whole number in the four-byte form of xls and xlsb. */
export const rk = (integer: number): Piece => u32(integer * 4 + 2);

export function xlsb([sheet]: readonly Sheet[]): Promise<Buffer> {
  const strings = new SharedStrings();
  const bundle = brt(Brt.BundleSh, u32(0, 1), wide("rId1"), wide(sheet.name));
  const related = relationships(
    ["worksheet", "worksheets/sheet1.bin"],
    ["styles", "styles.bin"],
    ["sharedStrings", "sharedStrings.bin"],
  );
  return zip({
    "_rels/.rels": [relationships(["officeDocument", "xl/workbook.bin"])],
    "xl/workbook.bin": [
      brt(Brt.BeginBook),
      bundle,
      brt(Brt.EndBundleShs),
      brt(Brt.ExternSheet, u32(0)),
      brt(Frame.EndBook),
    ],
    "xl/_rels/workbook.bin.rels": [related],
    "xl/worksheets/sheet1.bin": sheetRecords(sheet, strings),
    "xl/styles.bin": [styleRecords()],
    "xl/sharedStrings.bin": stringRecords(strings),
  });
}

function* sheetRecords(sheet: Sheet, strings: SharedStrings): Generator<Uint8Array> {
  const cellRecord = ({ value, style, isTotal }: StyledCell, row: number, column: number): Piece => {
    const head = u32(column, style);
    if (typeof value === "string") return brt(Brt.CellIsst, head, u32(strings.indexOf(value)));
    if (typeof value === "boolean") return brt(Brt.CellBool, head, Number(value));
    if (isTotal) return brt(Brt.FmlaNum, head, f64(value), u16(0), parsed(totalTokens(u32(row))));
    return Number.isInteger(value) ? brt(Brt.CellRk, head, rk(value)) : brt(Brt.CellReal, head, f64(value));
  };
  yield bytesOf(brt(Frame.BeginSheet), brt(Frame.WsDim, u32(0, sheet.height - 1, 0, sheet.width - 1)));
  yield brt(Frame.BeginSheetData);
  for (const [row, cells] of rowsOf(sheet)) {
    yield bytesOf(
      rowHeader(row - 1),
      cells.map((cell, at) => (cell === null ? [] : cellRecord(styled(cell), row - 1, at))),
    );
  }
  yield bytesOf(brt(Brt.EndSheetData), brt(Brt.EndSheet));
}

function* stringRecords(strings: SharedStrings): Generator<Uint8Array> {
  yield brt(Frame.BeginSst, u32(strings.size, strings.size));
  for (const text of strings.keys()) yield brt(Brt.SSTItem, 0, wide(text));
}

function styleRecords(): Uint8Array {
  const styles = Object.values(Style);
  const formatted = styles.filter(formatId);
  return bytesOf(
    brt(Frame.BeginFmts, u32(formatted.length)),
    formatted.map((style) => brt(Brt.Fmt, u16(formatId(style)), wide(FORMATS[style]))),
    [400, 700].map((weight) => brt(Brt.Font, u16(220, 0, weight))),
    brt(Brt.BeginCellXFs, u32(styles.length)),
    styles.map((style) => brt(Brt.XF, u16(0, formatId(style), Number(style === Style.header)), zeros(10))),
    brt(Brt.EndCellXFs),
  );
}
