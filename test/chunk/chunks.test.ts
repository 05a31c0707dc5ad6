import { describe, expect, test } from "vitest";
import { bold, formula, xlsx } from "../../fixtures/xlsx.js";
import { streamChunks, toChunks } from "../../src/index.js";
import { countTokens } from "../support/tiktoken.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const HEADER = ["Route", "Trips", "Seats"].map(bold);
const routes = (count, from = 0) => times(count, (at) => [`Route ${from + at}`, 100 + from + at, 7 * (from + at)]);
const textsOf = async (book, options) => (await toChunks(book, options)).map(({ text }) => text);

describe("a chunk", () => {
  const PORTS = xlsx({
    name: "Traffic",
    rows: [
      [bold("Ferry passengers")],
      [],
      [...HEADER, bold("Load")],
      ["Oban", 12, 4, formula("B4*C4", 48)],
      ["Mull", 9, 5, formula("B5*C5", 45)],
    ],
  });

  test("opens with its context, sheet and title, and names its cells", async () => {
    const [chunk, ...others] = await toChunks(PORTS, {
      name: "Ports 2024.xlsx",
      sourceId: "ports",
      metadata: { tenant: 7 },
    });
    expect(others).toEqual([]);
    expect(chunk.text).toBe(
      "## Ports 2024 > Traffic > Ferry passengers\n\n| Route | Trips | Seats | Load |\n| --- | --- | --- | --- |\n| Oban | 12 | 4 | 48 |\n| Mull | 9 | 5 | 45 |",
    );
    expect(chunk.metadata).toEqual({
      source: "Ports 2024.xlsx",
      sourceId: "ports",
      sheet: "Traffic",
      sheetIndex: 0,
      kind: "table",
      range: "A4:D5",
      tableRange: "A3:D5",
      headerRange: "A3:D3",
      title: "Ferry passengers",
      section: "",
      columns: "Route | Trips | Seats | Load",
      formulas: "D4:D5: B4*C4",
      formulaCount: 2,
      chunkIndex: 0,
      tokens: countTokens(chunk.text),
      tenant: 7,
    });
  });

  test.each([
    ["text", "Traffic > Ferry passengers\n\nRoute\tTrips\tSeats\tLoad\nOban\t12\t4\t48"],
    ["records", "Traffic > Ferry passengers\n\nRoute: Oban\nTrips: 12\nSeats: 4\nLoad: 48"],
  ])("in the format %s, with a row each", async (format, first) => {
    expect(await textsOf(PORTS, { format, maxRows: 1 })).toEqual([first, expect.stringContaining("Mull")]);
  });

  test("comes the same from a stream", async () => {
    const streamed = [];
    for await (const chunk of streamChunks(PORTS, { maxRows: 1 })) streamed.push(chunk);
    expect(streamed).toEqual(await toChunks(PORTS, { maxRows: 1 }));
  });

  test("has no metadata value over 4 KB, and no half formula", async () => {
    const rows = times(300, (at) => [`Item ${at}`, at, formula(`B${at + 2}*${at}+SUM(Rates!$A$1:$A$9)`, at * at)]);
    const [{ metadata }] = await toChunks(xlsx([HEADER, ...rows]), { maxTokens: 8000 });
    expect(metadata.formulaCount).toBe(300);
    expect(Buffer.byteLength(metadata.formulas)).toBeLessThanOrEqual(4096);
    expect(metadata.formulas).toMatch(/\$9\)\n…$/);
  });
});

describe("ids", () => {
  const idsOf = async (book, options) => (await toChunks(book, options)).map(({ id }) => id);
  const rows = [HEADER, ...routes(3)];

  test("keep their recipe, as users store them", async () => {
    expect(await idsOf(xlsx(rows), { sourceId: "ports" })).toEqual(["17074b15-757b-5a0f-9f2b-02ac729575ab"]);
  });

  test("stay when the rows only move, and differ between workbooks", async () => {
    const ids = await idsOf(xlsx(rows), { sourceId: "a" });
    expect(await idsOf(xlsx({ rows, at: "C9" }), { sourceId: "a" })).toEqual(ids);
    expect(await idsOf(xlsx(rows), { sourceId: "b" })).not.toEqual(ids);
  });

  test("differ between two uploads of one name", async () => {
    const [first] = await idsOf(xlsx(rows), { name: "a.xlsx", maxRows: 1 });
    expect(await idsOf(xlsx([...rows, ["More", 1, 2]]), { name: "a.xlsx", maxRows: 1 })).not.toContain(first);
  });

  test("differ between equal texts", async () => {
    expect(new Set(await idsOf(xlsx([HEADER, ...times(4, () => ["Oban", 1, 5])]), { maxRows: 1 })).size).toBe(4);
  });
});

describe("a long table", () => {
  const book = xlsx([
    HEADER,
    [bold("Northern isles")],
    ...routes(25),
    [bold("Western isles")],
    ...routes(25, 25),
    [],
    ["Source: the harbour office, from its own count."],
  ]);

  test.each([64, 80, 96, 128])("in %i tokens repeats the section, and never ends a chunk on one", async (maxTokens) => {
    const chunks = (await toChunks(book, { maxTokens })).filter(({ text }) => text.includes("| Route "));
    expect(chunks.length).toBeGreaterThan(4);
    for (const { text, metadata } of chunks) {
      expect(text.split("\n")[4]).toBe(`| ${metadata.section} | | |`);
      expect(text).not.toMatch(/isles \| \| \|$/);
    }
  });

  test("fills its chunks, and says its note once", async () => {
    const chunks = await toChunks(book, { maxTokens: 200 });
    for (const { tokens } of chunks.slice(0, -2)) expect(tokens).toBeGreaterThan(180);
    expect(chunks.filter(({ text }) => text.includes("harbour office"))).toEqual([chunks.at(-1)]);
  });
});

describe("what does not fit", () => {
  test("a long title is shortened in each chunk, and said once in full", async () => {
    const title = `Ferry passengers ${"on all the routes that the council runs, ".repeat(6)}by year`;
    const texts = await textsOf(xlsx([[bold(title)], [], HEADER, ...routes(40)]), { maxTokens: 100 });
    for (const text of texts) expect(text).toMatch(/^## Sheet1 > Ferry passengers .*…\n/);
    expect(texts.filter((text) => text.includes("by year"))).toHaveLength(1);
  });

  test("a form's long label is shortened before each piece of its value, and said once in full", async () => {
    const label = "Reason for which the sailing was cancelled or delayed by more than an hour:";
    const form = xlsx([
      [bold("Route:"), "Oban"],
      [bold("Master:"), "Ines Okoro"],
      [bold(label), "The wind rose in the night. ".repeat(20)],
    ]);
    const texts = await textsOf(form, { maxTokens: 64 });
    for (const text of texts.filter((one) => one.includes("wind"))) expect(text).toMatch(/^Reason for .*…: The wind/m);
    expect(texts.filter((text) => text.includes(label))).toHaveLength(1);
  });

  test("under a header that takes much of the budget, rows lose their padding", async () => {
    const header = ["Route", "Trips in the summer season", "Seats on the largest boat"].map(bold);
    const [first] = await textsOf(xlsx([header, ...routes(20)]), { maxTokens: 56 });
    expect(first).toContain("boat |\n|-|-|-|\n|Route 0|100|0|\n");
  });

  test("a wide row is split by columns, and a range leaves out the label that it repeats", async () => {
    const book = xlsx([
      ["Station", ...times(40, (at) => `Sensor ${at}`)],
      ...times(3, (row) => [`ST-${row}`, ...times(40, (at) => row * 100 + at + 0.5)]),
    ]);
    const chunks = await toChunks(book, { maxTokens: 128 });
    for (const { text } of chunks) expect(text).toMatch(/\n\| Station \| Sensor.*\n.*\n\|ST-0\|/);
    expect(chunks.map(({ metadata }) => metadata.range.startsWith("A2"))).toEqual(chunks.map((_, at) => at === 0));
  });

  const piecesOf = async (text) => {
    const book = xlsx([["Key", "Summary"].map(bold), ["K-16", "Short"], ["K-17", text], ["K-18", "Short"]]);
    const texts = (await textsOf(book, { maxTokens: 64, headerRowCount: 1 })).slice(1, -1);
    return texts.map((piece) => /^## Sheet1\n\nKey: K-17\nSummary: (.*)$/.exec(piece)[1]);
  };

  test("a long cell is cut at sentences, each piece with its row and column", async () => {
    const text = times(30, (at) => `Pump ${at} stopped twice in the night.`).join(" ");
    const pieces = await piecesOf(text);
    expect(pieces.join(" ")).toBe(text);
    for (const piece of pieces) expect(piece).toMatch(/^Pump .*night\.$/);
  });

  test.each([
    ["one letter", "a".repeat(32_767), /^a+$/],
    ["Chinese sentences", "水泵在夜间停了两次，密封圈已经磨损。".repeat(40), /。$/],
    ["joined emoji", "👩‍🔧".repeat(100), /^(?:👩‍🔧)+$/u],
  ])("a cell of %s is cut without loss", async (_, text, wholePiece) => {
    const pieces = await piecesOf(text);
    expect(pieces.join("")).toBe(text);
    for (const piece of pieces) expect(piece).toMatch(wholePiece);
  });

  test.each([1, 5, 10])("a budget of %i tokens is refused", async (maxTokens) => {
    const read = toChunks(xlsx([HEADER, ...routes(3)]), { maxTokens, name: "Ports 2024.xlsx" });
    await expect(read).rejects.toMatchObject({ code: "INVALID_OPTION", message: expect.stringContaining("maxTokens") });
  });

  test("the header of an empty column is not lost in records", async () => {
    const texts = await textsOf(xlsx([[...HEADER, bold("Remarks")], ...routes(3)]), { format: "records" });
    expect(texts).toEqual([expect.stringMatching(/\n\nColumn D: Remarks$/)]);
  });
});

test("each piece of a long cell names its row, however long the header of the labels is", async () => {
  const header = "Name of the vessel as entered in the register of the port at which it was last surveyed by us";
  const story = "The pump stopped twice in the night. ".repeat(40);
  const rows = [
    [header, "Report", "Hours"],
    ["Kittiwake", story, 4],
    ["Petrel", "Sound.", 1],
  ];
  const pieces = (await toChunks(xlsx(rows), { maxTokens: 96 })).filter(({ text }) => text.includes("The pump"));
  expect(pieces.length).toBeGreaterThan(3);
  expect(pieces.filter(({ text }) => !text.includes("Kittiwake"))).toEqual([]);
});
