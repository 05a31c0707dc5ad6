import { expect, test } from "vitest";
import { isSeveral, nameSources } from "../../src/open/named-sources.js";

const upload = (name) => new File(["a,b"], name);

test.each([
  [["data/shop.xlsx", "rates.csv"], "shop.xlsx rates.csv"],
  [["x/2023/sales.xlsx", "x/2024/sales.xlsx", "x/costs.xlsx"], "2023/sales.xlsx 2024/sales.xlsx costs.xlsx"],
  [["sales.xlsx", "old/sales.xlsx"], "sales.xlsx old/sales.xlsx"],
  [["shop.xlsx", "shop.xlsx"], "shop.xlsx"],
  [[upload("export.csv"), upload("export.csv")], "export.csv export (2).csv"],
  [[new Uint8Array(1), new Uint8Array(1)], "workbook1 workbook2"],
  [{ shop: "a.xlsx", rates: "b.csv" }, "shop rates"],
])("each source gets a name of its own: %#", (sources, names) => {
  expect([...nameSources(sources).keys()].join(" ")).toBe(names);
});

test("a list and an object are several, and no kind of source is", async () => {
  expect([["a.csv"], { a: "a.csv" }].map(isSeveral)).toEqual([true, true]);
  const sources = ["a.csv", new URL("file:///a.csv"), new Uint8Array(1), upload("a.csv"), (async function* () {})()];
  expect(sources.filter(isSeveral)).toEqual([]);
  expect(() => nameSources([])).toThrow("at least one workbook");
});
