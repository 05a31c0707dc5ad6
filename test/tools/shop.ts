import { bold, formatted, formula, xlsx } from "../../fixtures/xlsx.js";

/** A small model: orders, a rate on another sheet, and formulas that join them. */
export function shop(southUnits = 5): Uint8Array {
  const order = (id: string, region: string, units: number, row: number) => [
    id,
    region,
    units,
    formula(`C${row}*Inputs!$B$1`, units * 10),
  ];
  const orders = [
    [bold("Orders in May")],
    [],
    ["Order", "Region", "Units", "Total"].map(bold),
    order("A-1", "North", 2, 4),
    order("A-2", "South", southUnits, 5),
    order("A-3", "North", 1, 6),
    [bold("Total"), null, null, formula("SUM(D4:D6)", (3 + southUnits) * 10)],
  ];
  const inputs = [
    ["Unit price:", formatted(10, "0.00")],
    ["Currency:", "EUR"],
  ];
  return xlsx(
    [
      { name: "Sales", rows: orders },
      { name: "Inputs", rows: inputs },
    ],
    { names: { Price: "Inputs!$B$1" } },
  );
}

/** For each tool, a call on `shop()` as may.xlsx and `shop(6)` as june.xlsx, and a part of its answer. */
export const CALLS: [name: string, input: Record<string, unknown>, answer: string][] = [
  ["list_workbooks", { filter: "**/MAY*.xlsx" }, "1 workbook\nmay.xlsx"],
  ["describe_workbook", { workbook: "may.xlsx" }, "Units (C): number, 1 to 5, sum 8"],
  ["read_range", { workbook: "may.xlsx", range: "Sales!5:5" }, "5\tA-2\tSouth\t5\t50"],
  ["find_cells", { workbook: "may.xlsx", text: "currency", by: "label" }, "Inputs!B2\tEUR"],
  ["query_tables", { workbook: "may.xlsx", sql: "SELECT Region, SUM(Total) FROM Sales GROUP BY 1" }, "North\t30"],
  ["trace_cell", { workbook: "may.xlsx", cell: "Sales!D5" }, "Inputs!B1"],
  ["map_formulas", { workbook: "may.xlsx", sheet: "Sales" }, "D4:D6 (3)  =C4*Inputs!$B$1"],
  ["what_if", { workbook: "may.xlsx", set: [{ cell: "Price", value: 12 }], get: ["Sales!D7"] }, "Sales!D7\t80\t96"],
  ["diff_workbooks", { old: "may.xlsx", new: "june.xlsx" }, "C5 Units: 5 → 6"],
  ["search_workbooks", { text: "Which currency?" }, "# From may.xlsx, Inputs!A1:B2"],
  ["goal_seek", { workbook: "may.xlsx", get: "Sales!D7", target: 100, change: "Price" }, "when Price is 12.5"],
];

export const RUNAWAY_SQL = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT COUNT(*) FROM n";
