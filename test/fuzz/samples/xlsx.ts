import { bold, date, formatted, formula, xlsx } from "../../../fixtures/xlsx.js";
import { xlsxWithExtras, xlsxWithStandIns } from "../../../fixtures/xlsx-extras.js";
import { rawXlsx, sharedStrings } from "../../../fixtures/xlsx-raw.js";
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

const spellings = rawXlsx(
  `<row r="1" spans="1:4"><c r="A1"><f t="shared" ref="A1:A2" si="0">B1*2</f><v>1.2345678901234567</v></c><c r="B1" t="s"><v>0</v></c></row><row r="2" spans="1:4"><c r="A2"><f t="shared" si="0"/><v>2</v></c><c r="B2" t="inlineStr"><is><t>R&amp;D</t></is></c><c t="d"><v>2021-03-04</v></c><c t="str"><f>HYPERLINK("https://example.com/"&amp;A1,"Open")</f><v>Open</v></c></row>`,
  sharedStrings("<si><t><![CDATA[<a>]]></t><r><t>_x000D_&#233;</t></r><rPh><t>x</t></rPh></si>"),
);

export const samples: Sample[] = [
  { name: "spellings.xlsx", bytes: spellings },
  { name: "cells.xlsx", bytes: cells },
  { name: "extras.xlsx", bytes: xlsxWithExtras() },
  { name: "stand-ins.xlsx", bytes: xlsxWithStandIns() },
];
