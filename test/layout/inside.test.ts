import { describe, expect, test } from "vitest";
import { bold, date, xlsx } from "../../fixtures/xlsx.js";
import { query, toChunks, toRecords } from "../../src/index.js";
import { insideOf } from "./read-body.js";
import { _ } from "./read-layout.js";

const known = { range: "A1:Z99", headerRowCount: 1 };
const parentsOf = async (rows) => (await insideOf(rows)).parents;

describe("a heading", () => {
  test("is over the merged values that lie mostly under it, wherever they start", async () => {
    const rows = [
      ["Item", _, _, "Amount"],
      ["Rope", _, 120],
      ["Chain", _, 75],
    ];
    const file = xlsx({ rows, merges: ["A1:C1", "D1:F1", "A2:B2", "C2:F2", "A3:B3", "C3:F3"] });
    expect(await toRecords(file, known)).toEqual([
      { Item: "Rope", Amount: 120 },
      { Item: "Chain", Amount: 75 },
    ]);
  });

  test("is over text that is set in under it, but not over a remark beside its values", async () => {
    const rows = [
      ["Task", _, "Owner"],
      ["Design", _, "Ana", "late"],
      [_, "Survey", "Bo"],
    ];
    expect((await insideOf(rows)).headers).toEqual(["Task", "Task", "Owner", ""]);
  });

  test("of a month covers its weeks, though it shares a line with the first columns' names", async () => {
    const rows = [
      ["Task", "Owner", "State", "Phase", "May", _, "June"],
      [_, _, _, _, "W1", "W2", "W3", "W4"],
      ["Dig", "Ana", "Done", "One", "x"],
      ["Build", "Bo", "Open", "Two", _, _, _, "x"],
    ];
    const { headers } = await insideOf({ rows, merges: ["A1:A2", "B1:B2", "C1:C2", "D1:D2"] }, 2);
    expect(headers.slice(3)).toEqual(["Phase", "May / W1", "May / W2", "June / W3", "June / W4"]);
  });

  test("of a month covers the unnamed columns of a chart", async () => {
    const rows = [
      ["Task", "May", _, _, "June"],
      ["Dig", "x", "x"],
      ["Build", _, _, "x", "x"],
      ["Paint", _, _, _, _, "x", "x"],
    ];
    expect((await insideOf(rows)).headers).toEqual(["Task", "May", "May", "May", "June", "June", "June"]);
  });

  test("that is not merged is as wide as the one merged under it", async () => {
    const rows = [
      [_, "Quarter", _, "Year"],
      [_, 2024, 2023, 2024, 2023],
      [_, "Audited", _, "Audited"],
      ["Sales", 5, 4, 21, 17],
    ];
    const { headers } = await insideOf({ rows, merges: ["B1:C1", "B3:C3", "D3:E3"] }, 3);
    expect(headers[4]).toBe("Year / 2023 / Audited");
  });
});

describe("a row sits under", () => {
  const checks = [
    ["No", "Site", "Area", "Check", "Hours"],
    [1, "Quay", "Kitchen", "Taps", 2],
    [2, _, _, "Drains", 1],
    [3, _, "Cellar", "Damp", 6],
    [4, _, _, "Lights", 1],
    [5, _, _, "Stairs", 3],
  ];

  test("the row that names its group, after a column of serial numbers", async () => {
    expect(await insideOf(checks)).toMatchObject({ labelCount: 4, parents: { 3: 2, 4: 2, 5: 4, 6: 4 } });
  });

  test("its group's first record, which SQL does not take for a subtotal", async () => {
    const warnings = [];
    const options = { onWarning: (warning) => warnings.push(warning) };
    expect((await query(xlsx(checks), "SELECT SUM(Hours) FROM Sheet1", options)).rows).toEqual([[13]]);
    expect(warnings).toEqual([]);
  });

  test("no row for a field that is only left empty", async () => {
    const people = [
      ["Dr", "Ana"],
      [_, "Bo"],
      [_, "Cy"],
      ["Dr", "Di"],
      [_, "Ed"],
    ];
    expect(await parentsOf([["Title", "Name"], ...people])).toEqual({});
  });

  test.each([
    [[1, 1.1, "1.1.1", 1.2, 2], { 3: 2, 4: 3, 5: 2 }],
    [["14.", "14a.", "14a-i.", "14b.", "15."], { 3: 2, 4: 3, 5: 2 }],
    [[1, 1.5, 2, 2.5, 3], {}],
  ])("the row whose number its own goes on from: %j", async (numbers, parents) => {
    const header = ["No", "Task", "Owner"];
    expect(await parentsOf([header, ...numbers.map((no, at) => [no, `Task ${at}`, "Ana"])])).toEqual(parents);
    const inline = numbers.map((no, at) => [`${no} Task ${at}`, "Ana"]);
    expect(await parentsOf([header.slice(1), ...inline])).toEqual(parents);
  });

  test("the labels that stand a column further left, in each chunk", async () => {
    const kinds = Array.from({ length: 30 }, (_cell, at) => [_, _, _, `Repair kind ${at}`, 50 + at]);
    const rows = [[_, _, _, _, "Year"], ["Accounts"], [_, "Expense"], [_, _, "Upkeep"], ...kinds];
    const last = (await toChunks(xlsx(rows), { ...known, maxTokens: 128 })).at(-1);
    expect(last.text).toMatch(/Accounts.*Expense.*Upkeep.*Repair kind 29/s);
  });

  test("a bold record in a list of text that opens with one", async () => {
    const rows = ["Plan", "Annex one", "Annex two", "Report", "Findings"].map((name, at) => [
      at % 3 ? name : bold(name),
      "Yes",
    ]);
    expect(await parentsOf([["Paper", "Sent"], ...rows])).toEqual({ 3: 2, 4: 2, 6: 5 });
  });

  test.each(["Lace curtains", "Net curtains"])("the sum that it is part of, if it is called %s", async (name) => {
    const rows = [
      ["Line", "May", "June"],
      ["Windows", 4120, 3980],
      ["Blinds", 3000, 2900],
      [name, 1120, 1080],
    ];
    expect(await parentsOf(rows)).toEqual({ 3: 2, 4: 2 });
  });
});

describe("a line of words", () => {
  const header = ["Date", "Entry", "Amount"];
  const entry = (day) => [date(`2024-05-0${day}`), "Transfer", 100 + day];
  const entries = [header, entry(1), [_, "Oban Quay"], entry(2), [_, "Mull Stores"], [_, "Second half"], entry(3)];

  test("under a record's text carries on that record, and is no section", async () => {
    expect(await insideOf(entries)).toMatchObject({
      continued: [3, 5, 6],
      sections: [],
      parents: { 3: 2, 5: 4, 6: 4 },
    });
  });

  test("makes no subtotal of its record", async () => {
    const warnings = [];
    const options = { onWarning: (warning) => warnings.push(warning) };
    expect((await query(xlsx(entries), "SELECT SUM(Amount) FROM Sheet1", options)).rows).toEqual([[306]]);
    expect(warnings).toEqual([]);
  });

  test("is a section where one like it opens the body", async () => {
    const account = (code) => [code, `Account ${code}`, 7 * code, 9];
    const rows = [
      ["Code", "Name", "Plan", "Actual"],
      [_, "Current"],
      account(1),
      account(2),
      [_, "Savings"],
      account(3),
      account(4),
    ];
    expect(await insideOf(rows)).toMatchObject({ continued: [], sections: [2, 5] });
  });

  test("is no section for the colour of its stripe", async () => {
    const stripe = (cells) => cells.map((value) => ({ value, fill: "EEEEEE" }));
    const rows = [
      ["Paper", "Sent"],
      stripe(["Plan", "Yes"]),
      ["Map", "No"],
      stripe(["Guide"]),
      ["Rota", "No"],
      stripe(["Log", "No"]),
    ];
    expect((await insideOf(rows)).sections).toEqual([]);
  });
});

test("a calendar's events sit under their week's days", async () => {
  const rows = [
    ["Mon", "Tue", "Wed", "Thu", "Fri"],
    [_, _, _, 1, 2],
    [_, _, _, "Audit"],
    [5, 6, 7, 8, 9],
    ["Dentist"],
    [_, "Launch", _, "Review"],
    [12, 13, 14, 15, 16],
  ];
  expect(await insideOf(rows)).toMatchObject({ sections: [2, 4], parents: { 3: 2, 5: 4, 6: 4 } });
  expect((await insideOf([rows[0], rows[3], rows[6]])).sections).toEqual([]);
});

test("the fields of records that run across with no header stay together", async () => {
  const rows = [
    ["Boat", "Skiff", "Dory"],
    ["Length", 4.2, 5.1],
    ["Crew", 2, 3],
  ];
  expect((await insideOf(rows, 0)).continued).toEqual([2, 3]);
  expect((await insideOf(rows, 1)).continued).toEqual([]);
});

describe("a harmless edit", () => {
  test("of a figure to a word leaves the total a total", async () => {
    const rows = [
      ["Port", "Cod"],
      ["Oban", 312],
      ["Mull", "pending"],
      ["Total west", 443],
      ["Wick", 9],
    ];
    expect((await insideOf(rows)).totals).toEqual([4]);
  });

  test("that adds a remark leaves the sections", async () => {
    const rows = [
      ["Name", "Role"],
      ["North"],
      ["Ana", "Lead", "on leave"],
      ["Bo", "Agent"],
      ["West"],
      ["Cy", "Lead"],
      ["Di", "Agent"],
    ];
    expect((await insideOf(rows)).sections).toEqual([2, 5]);
  });

  test("that adds an empty row makes no section of a name without ticks", async () => {
    const rows = [["Name", "Mon", "Tue"], ["Ana", "x", "x"], [], ["Bo"], ["Cy", _, "x"]];
    expect((await insideOf(rows)).sections).toEqual([]);
  });
});
