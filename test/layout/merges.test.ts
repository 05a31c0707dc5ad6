import { describe, expect, test } from "vitest";
import { bold } from "../../fixtures/xlsx.js";
import { Patch } from "../../src/layout/grid/patch.js";
import { readTable } from "../../src/layout/table/read-table.js";
import { formatRange, parseRange } from "../../src/model/address.js";
import { atOnce } from "../../src/model/pausable.js";
import { dataOf } from "../../src/model/sheet.js";
import { _, sheetOf } from "./read-layout.js";

describe("a table's range", () => {
  const rows = [["Task", "Remark"].map(bold), ["Paint", "Two coats"], ["Sand", "By hand"], ["Oil", "Once"]];
  const rangeOf = async (layout) => {
    const patch = Patch.of(dataOf(await sheetOf(layout))).within(parseRange("A1:B4"));
    return formatRange(atOnce(readTable(patch, 1)).rect);
  };

  test("counts in full a merge of any of its rows, and one that runs down from it", async () => {
    expect(await rangeOf({ rows, merges: ["B2:D2"] })).toBe("A1:D4");
    expect(await rangeOf({ rows, merges: ["B4:C6"] })).toBe("A1:C6");
  });

  test("stops short of another block's cells", async () => {
    const beside = rows.with(2, ["Sand", "By hand", _, "Key"]);
    expect(await rangeOf({ rows: beside, merges: ["B2:D2"] })).toBe("A1:B4");
    expect(await rangeOf({ rows: [...rows, ["Signed"]], merges: ["B4:C6"] })).toBe("A1:C4");
  });
});
