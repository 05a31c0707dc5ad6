import * as SheetJS from "@e965/xlsx";
import { expect } from "vitest";

export const STOCK = [
  { Item: "Bolt", Qty: 1200, Price: 0.25, Due: "2025-03-01", Sold: true },
  { Item: "東京の倉庫のワッシャー", Qty: -3, Price: 1234.5, Due: "2025-12-31", Sold: false },
  { Item: "=1+1", Qty: null, Price: 1e-7, Due: null, Sold: null },
];

export const TEXTS = [
  "=1+1",
  "+44 20",
  "@SUM(A1)",
  "007",
  "12%",
  "TRUE",
  "#N/A",
  "_x000D_",
  "_x005F_x0041_",
  "  padded ",
  "a\tb\nc",
  "bell\u0007",
  "<b>&amp;\"'",
  "😀 שלום",
  "1850-01-01",
  "2025-02-30",
  "2025-03-01T09:30:00+02:00",
  "2025-03-01T09:30:00.123456",
];

export const ANSWER = `Here is what I found.

\`\`\`python
# Not a heading
| a | b |
|---|---|
\`\`\`

## Sales: Q1/Q2

| Region | **Units** | Growth | Price | Since | Code | Note |
|:--|--:|--:|--:|---|---|---|
| North | 1,234 | 12% | $5.00 | Mar 4, 2025 | 007 | a \\| b<br>2*3*4 |
| *South* | 950 | -3.5% | ($1,200.50) | 2025-03-05 | 12345678901234567890 | [site](https://example.com) \`**x**\` |
| **Total** | **2,184** | | | | | R&amp;D |
That is all for sales.

**Costs**

\`\`\`markdown
Item | Cost
--- | ---
Rent | 1.200,50 €
\`\`\`
`;

export const WITH_FORMULAS = {
  Stock: {
    rows: [
      { Item: "Bolt", Qty: 4, "Unit price": 2.5 },
      { Item: "Nut", Qty: 0, "Unit price": 1 },
    ],
    columns: {
      Item: { style: { italic: true, fill: "#FFF2CC", border: "thin" } },
      Total: { formula: "=[@Qty]*[@[Unit price]]", format: "#,##0.00" },
      Label: { formula: '=CONCAT(A2,"<",IFS(B2>0,"some",TRUE,"none"))' },
      Out: { formula: "=B2=0" },
      Each: { formula: "=10/B2" },
      Worth: { formula: "=SUM([Qty]*[Unit price])+SUM('Q1 fees'!A:A)" },
    },
  },
  "Q1 fees": [["Fee"], [100]],
} as const;

/** What SheetJS finds in each sheet: the stored values, or with `isShown` the text that the cells show. */
export function grids(bytes: Uint8Array, isShown = false) {
  const { Sheets, SheetNames } = SheetJS.read(bytes);
  const gridOf = (name) => SheetJS.utils.sheet_to_json(Sheets[name], { header: 1, raw: !isShown, defval: null });
  return Object.fromEntries(SheetNames.map((name) => [name, gridOf(name)]));
}

export const refusal = (code: string, words: string) => ({ code, message: expect.stringContaining(words) });
