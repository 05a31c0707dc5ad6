import { bold, date, formatted, formula, xlsx } from "../../../fixtures/xlsx.js";
import { xlsxWithExtras, xlsxWithStandIns } from "../../../fixtures/xlsx-extras.js";
import type { Sample } from "../samples.js";

const cells = xlsx(
  {
    rows: [
      [bold("Item"), bold("Due"), bold("Share"), bold("Paid")],
      ["Rope & twine", date("2021-03-04"), formatted(0.075, "0.0%"), true],
      ["東京", date("2021-03-04T17:30:15"), formatted(-1.5, "# ?/?;(# ?/?)"), { error: "#N/A" }],
      ["Total", null, formula("SUM(C2:C3)", -1.425), formula("D2")],
    ],
    merges: ["A4:B4"],
    hiddenRows: [3],
    hiddenColumns: [4],
    frozenRows: 1,
    tables: [{ name: "Stock", range: "A1:D3", columns: ["Item", "Due", "Share", "Paid"] }],
  },
  { names: { Shares: "Sheet1!$C$2:$C$3" } },
);

export const samples: Sample[] = [
  { name: "cells.xlsx", bytes: cells },
  { name: "extras.xlsx", bytes: xlsxWithExtras() },
  { name: "stand-ins.xlsx", bytes: xlsxWithStandIns() },
];
