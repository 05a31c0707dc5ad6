import { describe, expect, test } from "vitest";
import { bytesOf, type Piece, u16, u32, zeros } from "../../fixtures/biff.js";
import { numberCell, record, xls } from "../../fixtures/xls.js";
import { brt, realCell, row, xlsb } from "../../fixtures/xlsb.js";
import { parseRange } from "../../src/model/address.js";
import { Type } from "../../src/read/xls/record-types.js";
import { Brt } from "../../src/read/xlsb/record-types.js";
import { drawingOf, readFacts, widthsOf } from "../support/sheet-facts.js";

// In both formats, style 0 is plain, 1 has a line below, and 2 is filled.
describe("xls", () => {
  const xf = (lines: number, pattern: number) => record(Type.XF, zeros(10), u32(lines, pattern << 26), u16(13));
  const globals = [xf(0, 0), xf(0x1000, 0), xf(0, 1)];

  test("Blank and MulBlank records keep their borders and fills", async () => {
    const cells = [
      numberCell(0, 0, 7, 1),
      record(Type.Blank, u16(0, 1, 1)),
      record(Type.MulBlank, u16(1, 0, 2, 0, 2)),
      record(Type.MulBlank, u16(2, 1, 1, 1, 2, 3)),
    ];
    const { facts, cellCount } = await readFacts(xls(cells, { globals }));
    expect(drawingOf(facts, 3, 5)).toEqual([".1...", "4....", ".114."]);
    expect(cellCount).toBe(1);
  });

  test("column widths and pivot ranges are kept", async () => {
    const records = [
      record(Type.ColInfo, u16(1, 2, 20 * 256, 0, 1, 0)),
      record(Type.SxView, u16(2, 8, 0, 1), zeros(36)),
    ];
    const { facts } = await readFacts(xls(records));
    expect(widthsOf(facts, 4)).toEqual([0, 20, 20, 0]);
    expect(facts.hiddenColumns.get(2)).toBe(1);
    expect(facts.pivotTables).toEqual([parseRange("A3:B9")]);
  });

  test("blanks and pivot tables that are cut short lose no cell, and raise no warning", async () => {
    const short = [Type.Blank, Type.MulBlank, Type.SxView].map((type) => record(type, u16(0, 0)));
    const { facts, cellCount, warnings } = await readFacts(xls([short, numberCell(0, 0, 7)], { globals }));
    expect([facts.pivotTables, cellCount, warnings]).toEqual([[], 1, []]);
  });
});

describe("xlsb", () => {
  const xf = (fill: number, border: number) => brt(Brt.XF, u16(0, 0, 0, fill, border), zeros(6));
  const styles = bytesOf(
    [brt(Brt.Fill, zeros(12)), brt(Brt.Fill, u32(1), 5, 0, u16(0), 0xdd, 0xeb, 0xf7, 0xff)],
    [brt(Brt.Border, zeros(41)), brt(Brt.Border, zeros(11), 1, zeros(29))],
    [brt(Brt.BeginCellXFs), xf(0, 0), xf(0, 1), xf(1, 0), brt(Brt.EndCellXFs)],
  );
  const withPivot = (location: Piece) =>
    xlsb([row(0), realCell(0, 7)], {
      related: [["pivotTable", "pivot.bin"]],
      parts: { "xl/pivot.bin": brt(Brt.BeginSXLocation, location) },
    });

  test("blank cells keep their borders and fills, and columns their widths", async () => {
    const records = [
      brt(Brt.ColInfo, u32(1, 2, 20 * 256, 0), u16(0)),
      [row(0), realCell(0, 7, 1), brt(Brt.CellBlank, u32(1, 1)), brt(Brt.ShortBlank, u32(2))],
    ];
    const { facts, cellCount } = await readFacts(xlsb(records, { parts: { "xl/styles.bin": styles } }));
    expect(drawingOf(facts, 1, 4)).toEqual([".14."]);
    expect(widthsOf(facts, 4)).toEqual([0, 20, 20, 0]);
    expect(cellCount).toBe(1);
  });

  test("a pivot table's range is kept", async () => {
    const { facts } = await readFacts(withPivot([u32(2, 8, 0, 1), zeros(20)]));
    expect(facts.pivotTables).toEqual([parseRange("A3:B9")]);
  });

  test("a pivot table that is cut short loses no cell, and raises no warning", async () => {
    const { facts, cellCount, warnings } = await readFacts(withPivot(u32(2)));
    expect([facts.pivotTables, cellCount, warnings]).toEqual([[], 1, []]);
  });
});
