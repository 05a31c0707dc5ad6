import fc from "fast-check";
import { expect, test } from "vitest";
import { date, formatted, formula, xlsx } from "../../fixtures/xlsx.js";
import { diff, type RowChange } from "../../src/index.js";
import { diffOutline } from "../../src/query/diff/diff-outline.js";

const HEADER = ["Item", "Qty", "Price"];
const [NUT, BOLT, CLIP, PIN] = [
  ["Nut", 4, 0.5],
  ["Bolt", 9, 1.25],
  ["Clip", 2, 3],
  ["Pin", 7, 0.75],
];
const STOCK = [HEADER, NUT, BOLT, CLIP];

async function lines(before, after) {
  const result = await diff(xlsx(before), xlsx(after), { onWarning: () => {} });
  return diffOutline(result).flatMap(({ lines }) => Array.from({ length: lines.length }, (_, at) => lines.at(at)));
}

test("a changed row has its old and new values and formulas", async () => {
  const before = xlsx([HEADER, NUT, ["Bolt", 9, formula("B3/9", 1)], CLIP]);
  const after = xlsx([HEADER, NUT, ["Bolt", 9, formula("B3/3", 3)], CLIP]);
  const old = { address: "C3", value: 1, text: "1", formula: "B3/9" };
  const now = { address: "C3", value: 3, text: "3", formula: "B3/3" };
  const cells = [{ header: "Price", old, new: now }];
  expect(await diff(before, after)).toEqual({
    changes: [{ kind: "rowChanged", sheet: "Sheet1", oldRow: 3, newRow: 3, rowLabel: "Bolt", cells }],
    count: 1,
    truncated: false,
  });
});

test.each([
  ["nothing", STOCK, []],
  ["an inserted row", [HEADER, NUT, PIN, BOLT, CLIP], ["+ row 3: Item: Pin | Qty: 7 | Price: 0.75"]],
  ["a removed row", [HEADER, BOLT, CLIP], ["- row 2: Item: Nut | Qty: 4 | Price: 0.5"]],
  ["an emptied cell", [HEADER, NUT, ["Bolt", null, 1.25], CLIP], ["~ row 3 (Bolt): B3 Qty: 9 → (empty)"]],
  ["a changed name", [HEADER, NUT, ["Screw", 9, 1.25], CLIP], ["~ row 3 (Screw): A3 Item: Bolt → Screw"]],
  ["all but the id", [HEADER, NUT, ["Bolt", 1, 2], CLIP], ["~ row 3 (Bolt): B3 Qty: 9 → 1 | C3 Price: 1.25 → 2"]],
  ["a number made text", [HEADER, NUT, ["Bolt", "9", 1.25], CLIP], ['~ row 3 (Bolt): B3 Qty: 9 → "9"']],
  ["a new format", [HEADER, NUT, ["Bolt", 9, formatted(1.25, "0.0")], CLIP], []],
  ["float noise", [HEADER, NUT, ["Bolt", 9, 1.2500000000000002], CLIP], []],
  ["a new order", [HEADER, BOLT, CLIP, NUT], ["~ 1 row moved"]],
  ["a renamed header", [["Item", "Count", "Price"], NUT, BOLT, CLIP], ["~ row 1: B1 Count: Qty → Count"]],
  ["a removed column", STOCK.map(([item, , price]) => [item, price]), ['- column B "Qty", with 4 cells']],
  [
    "an inserted column",
    STOCK.map(([item, ...rest], at) => [item, at === 0 ? "Size" : at * 10, ...rest]),
    ['+ column B "Size", with 4 cells'],
  ],
  [
    "a remark in an empty column",
    [HEADER, NUT, [...BOLT, null, null, "check"], CLIP],
    ["~ row 3: F3: (empty) → check"],
  ],
])("%s", async (_, after, expected) => {
  expect(await lines(STOCK, after)).toEqual(expected);
});

test("formulas that an inserted row only shifted have not changed, on any sheet", async () => {
  const book = (rows) => {
    const last = rows.length + 1;
    const items = rows.map((row, at) => [...row, formula(`B${at + 2}*$B$${last + 3}`, row[1] * 2)]);
    const total = ["Total", formula(`SUM(B2:B${last})`, 15)];
    return [
      { name: "My stock", rows: [[...HEADER, "Twice"], ...items, total, [], ["Factor", 2]] },
      { name: "Summary", rows: [["Units", formula(`'My stock'!B${last + 1}+SUM('My stock'!C2:C${last})*C9`, 15)]] },
    ];
  };
  expect(await lines(book([NUT, BOLT, CLIP]), book([NUT, ["Pin", 0, 0], BOLT, CLIP]))).toEqual([
    "+ row 3: Item: Pin | Qty: 0 | Price: 0 | Twice: 0 (=B3*$B$8)",
  ]);
});

test("a formula typed over with its own result has changed", async () => {
  expect(await lines([HEADER, NUT, ["Bolt", formula("4+5", 9), 1.25], CLIP], STOCK)).toEqual([
    "~ row 3 (Bolt): B3 Qty: 9 (=4+5) → 9",
  ]);
});

test("renumbered rows are paired by their other cells", async () => {
  const numbered = (rows) => [["No", ...HEADER], ...rows.map((row, at) => [at + 1, ...row])];
  const { changes } = await diff(xlsx(numbered([NUT, BOLT, CLIP])), xlsx(numbered([PIN, NUT, BOLT, CLIP])));
  expect((changes as RowChange[]).map(({ kind, cells }) => [kind, cells.length])).toEqual([
    ["rowAdded", 4],
    ...Array(3).fill(["rowChanged", 1]),
  ]);
});

test("sheets are added, removed and renamed, and one that was hidden is still compared", async () => {
  const before = [
    { name: "Stock", rows: STOCK },
    { name: "Old", rows: [["gone"]] },
    { name: "Rates", rows: [["Tax", 5]] },
  ];
  const after = [
    { name: "Store", rows: STOCK },
    { name: "New", rows: [["come", "in"]] },
    { name: "Rates", rows: [["Tax", 6]], state: "hidden" },
  ];
  expect(await lines(before, after)).toEqual([
    "- the sheet, with 1 cell",
    '~ renamed from "Stock"',
    "+ the sheet, with 2 cells",
    expect.stringMatching(/^~ row 1.*5 → 6$/),
  ]);
});

test("a CSV file equals the workbook that it was saved from", async () => {
  const book = xlsx([
    ["Item", "Due", "Price"],
    ["Nut", date("2021-03-04"), 0.5],
  ]);
  const csv = new TextEncoder().encode("Item,Due,Price\r\nNut,2021-03-04,0.50\r\n");
  expect((await diff(book, csv)).changes).toEqual([]);
});

test("changes beyond maxResults are counted", async () => {
  const result = await diff(xlsx([HEADER, NUT]), xlsx([...STOCK, PIN]), { maxResults: 2 });
  expect([result.changes.length, result.count, result.truncated]).toEqual([2, 3, true]);
});

test("a long list in another order is one change", async () => {
  const rows = Array.from({ length: 150_000 }, (_, at) => `${at},${(at * 7919) % 10007}`);
  const csv = (lines) => new TextEncoder().encode(`Id,Stock\n${lines.join("\n")}`);
  expect((await diff(csv(rows), csv(rows.toReversed()))).changes).toMatchObject([{ kind: "rowsMoved" }]);
});

const ROW = fc.tuple(fc.constantFrom("a", "b", "c", "d"), fc.nat(3), fc.nat(3));
const ROWS = fc.array(ROW, { minLength: 1, maxLength: 30, size: "max" });

test("one inserted row is one change, however the rows repeat", async () => {
  await fc.assert(
    fc.asyncProperty(ROWS, ROW, fc.nat(30), async (rows, row, at) => {
      const { changes } = await diff(xlsx([HEADER, ...rows]), xlsx([HEADER, ...rows.toSpliced(at, 0, row)]));
      expect(changes.map(({ kind }) => kind)).toEqual(["rowAdded"]);
    }),
  );
});

test("the changes turn the old rows into the new ones", async () => {
  await fc.assert(
    fc.asyncProperty(ROWS, ROWS, async (olds, news) => {
      const { changes } = await diff(xlsx([HEADER, ...olds]), xlsx([HEADER, ...news]));
      const rows = [HEADER, ...olds].map((row) => [...row]);
      for (const { kind, oldRow, cells = [] } of changes as RowChange[]) {
        if (kind === "rowAdded") rows.push(cells.map((cell) => cell.new.value));
        if (kind === "rowRemoved") rows[oldRow - 1] = undefined;
        if (kind !== "rowChanged") continue;
        for (const cell of cells) rows[oldRow - 1]["ABC".indexOf(cell.new.address[0])] = cell.new.value;
      }
      expect(rows.filter(Boolean).map(String).sort()).toEqual([HEADER, ...news].map(String).sort());
    }),
  );
});

test("a formula whose result changed is said once", async () => {
  const sheet = (count) => [HEADER, NUT, ["Bolt", count, formula("B3*2", count * 2)], CLIP];
  expect(await lines(sheet(9), sheet(5))).toEqual(["~ row 3 (Bolt): B3 Qty: 9 → 5 | C3 Price: 18 → 10 (=B3*2)"]);
});

test("a warning says which workbook it is about", async () => {
  const messages = [];
  const latin = Buffer.from("Item,Qty\nCrème brûlée,4\n", "latin1");
  await diff(xlsx(STOCK), latin, { onWarning: ({ message }) => messages.push(message) });
  expect(messages).toEqual([expect.stringMatching(/^In the new workbook: The file is not UTF-8/)]);
});

test("results that take one another's places are changes of their cells, and no move", async () => {
  const counting = (first) => [[first], [formula("A1+1", first + 1)], [formula("A2+1", first + 2)]];
  expect(await lines(counting(1), counting(2))).toEqual(
    [1, 2, 3].map((row) => expect.stringMatching(`^~ row ${row}.*${row} → ${row + 1}`)),
  );
});
