import { EventEmitter, getEventListeners, once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { FolderWorkbooks } from "../../integrations/mcp/folder-workbooks.js";
import { Roots } from "../../integrations/mcp/roots.js";
import { toChunks } from "../../src/index.js";
import { outlineLines } from "../../src/query/outline.js";
import { bindTools } from "../../src/tools/bind-tools.js";
import { searchTool } from "../../src/tools/definitions/search-tool.js";
import { workbookTools } from "../../src/tools/index.js";
import { NamedWorkbooks } from "../../src/tools/named-workbooks.js";
import { Sweep } from "../../src/tools/sweep.js";
import { sweepNotes } from "../../src/tools/sweep-notes.js";
import { folderOf } from "../cli/run.js";
import { shop } from "./shop.js";

const FILES = {
  "sales-may.xlsx": shop(),
  "sales-june.xlsx": shop(6),
  "regions.csv": "Region,Manager\nNorth,Okoro\nSouth,Amari\n",
  "loan.xlsx": xlsx([
    {
      name: "Key figures",
      rows: [
        ["Coverage ratio:", 1.35],
        ["Lender:", "Northern Bank"],
      ],
    },
    { name: "Drafts", state: "hidden", rows: [["Waiver"]] },
  ]),
  "broken.xlsx": shop().subarray(0, 200),
};

/** The tools of the MCP server over a new folder, and the names of the files that they have opened. */
async function served() {
  const folder = folderOf(FILES);
  const allowed = new FolderWorkbooks(await Roots.of([folder]), { onWarning() {} });
  const opened: string[] = [];
  const open = allowed.open.bind(allowed);
  allowed.open = (name) => opened.push(name) && open(name);
  const tools = bindTools(allowed, {});
  const call = async (name, input) => (await tools.find((tool) => tool.name === name).call(input)).text;
  return { folder, opened, call };
}

describe("search_workbooks", () => {
  test("finds a fact in an unnamed file, cites it, and says what it left out", async () => {
    const text = await (await served()).call("search_workbooks", { text: "Which file has the coverage ratio?" });
    expect(text).toMatch(/^# From loan.xlsx, 'Key figures'!A1:B2\n.*\nCoverage ratio: 1.35$/m);
    expect(text).toContain("Note: These could not be read: broken.xlsx (CORRUPT_FILE).");
    expect(text).toContain("Note: The hidden sheets of loan.xlsx were left out.");
  });

  test("reads only what is new or has changed, and forgets what is gone", async () => {
    const { folder, opened, call } = await served();
    expect(await call("search_workbooks", { text: "Okoro" })).toContain("# From regions.csv");
    opened.length = 0;
    writeFileSync(join(folder, "regions.csv"), "Region,Manager\nNorth,Lindqvist\n");
    rmSync(join(folder, "loan.xlsx"));
    expect(await call("search_workbooks", { text: "Lindqvist" })).toContain("# From regions.csv");
    expect(await call("search_workbooks", { text: "Okoro coverage" })).toContain("Nothing in 3 workbooks");
    expect(opened).toEqual(["regions.csv"]);
  });

  test.each([
    ["sales-*", ["sales-june.xlsx", "sales-may.xlsx"]],
    ["regions.csv", ["regions.csv"]],
  ])("keeps to %s, even with more in its index", async (workbook, sources) => {
    const { call } = await served();
    await call("search_workbooks", { text: "South" });
    const text = await call("search_workbooks", { text: "South", workbook });
    expect(text.match(/(?<=^# From )[^,]+/gm).sort()).toEqual(sources);
  });

  test.each([
    ["broken.xlsx", /^Error \(CORRUPT_FILE\)/],
    ["../elsewhere.xlsx", /^Error \(FILE_NOT_FOUND\)/],
    ["costs-*", /No workbook's name matches "costs-\*"/],
  ])("in %s is an error", async (workbook, message) => {
    expect(await (await served()).call("search_workbooks", { text: "South", workbook })).toMatch(message);
  });

  test("a question about a total leads to the table's name in SQL", async () => {
    const rows = Array.from({ length: 300 }, (_, at) => `Part ${at},${2 + (at % 2)}`);
    const tools = workbookTools(new File([["Part,Units", ...rows].join("\n")], "stock.csv"));
    const { text } = await tools.find(({ name }) => name === "search_workbooks").call({ text: "total units" });
    expect(text.split("# From ")[1]).toMatch(/^stock.csv, stock!A1:B301\n.*SQL table stock\..*total 750/s);
  });

  test("of a workbook that is too long, it keeps the summary and the next sheet, and says where it stopped", async () => {
    const rows = [["Part", "Units"], ...Array.from({ length: 900 }, (_, at) => [`Part ${at}`, 2 + (at % 2)])];
    const allowed = new NamedWorkbooks(
      xlsx([
        { name: "Stock", rows },
        { name: "Terms", rows: [["Carriage paid"]] },
      ]),
      {},
    );
    const tool = searchTool(allowed, {}, { mostMs: 60_000, mostLength: 400 });
    const outline = await tool.run({ text: "total carriage" }, { allowed, options: {} });
    const text = [...outlineLines(outline)].join("");
    expect(text).toMatch(/^Note: workbook is long, and was not searched from Stock!A\d+:B\d+ on\./);
    expect(text).toContain("total 2250");
    expect(text).toContain("Carriage paid");
  });

  test("where not all can be read, those whose names match come first", async () => {
    const allowed = new NamedWorkbooks({ "sales-may.xlsx": shop(), "sales-june.xlsx": shop(6) }, {});
    const tool = searchTool(allowed, {}, { mostMs: 60_000, mostLength: 1 });
    const outline = await tool.run({ text: "currency in June" }, { allowed, options: {} });
    expect([...outlineLines(outline)].join("")).toMatch(/^Note: Only 1 of 2 .*# From sales-june.xlsx/s);
  });

  test("calls at once on one signal share a listener, and all stop", async () => {
    const allowed = new NamedWorkbooks({ shop: shop() }, {});
    allowed.open = () => new Promise(() => {});
    const search = searchTool(allowed, {});
    const stop = new AbortController();
    const call = { allowed, options: { signal: stop.signal } };
    const calls = Promise.allSettled(Array.from({ length: 11 }, () => search.run({ text: "North" }, call)));
    await vi.waitFor(() => expect(getEventListeners(stop.signal, "abort")).toHaveLength(1));
    stop.abort();
    expect((await calls).map(({ reason }) => reason?.code)).toEqual(Array(11).fill("ABORTED"));
    expect(getEventListeners(stop.signal, "abort")).toEqual([]);
  });

  test("a passage has its rows' numbers and its columns' letters, past gaps and under a repeated section", async () => {
    const items = Array.from({ length: 90 }, (_, at) => [null, `Rope ${at + 4}`, null, at + 4, 7]);
    const rows = [
      [],
      [null, "Item", null, "Row", "Qty"],
      [null, "Deck"],
      ...items.with(70, [null, "Hold"]).with(80, []),
    ];
    const tools = workbookTools({ stock: xlsx([{ name: "Stock", rows }]) });
    const { text } = await tools.find(({ name }) => name === "search_workbooks").call({ text: "rope" });
    expect(text).toContain("| row | B: Item | D: Row | E: Qty |");
    expect(text).toMatch(/^\| +\| Deck/m);
    const numbered = [...text.matchAll(/^\| (\d*) \| Rope (\d+)/gm)];
    expect(numbered).toHaveLength(88);
    expect(numbered.filter(([, shown, real]) => shown !== real)).toEqual([]);
  });

  test("one long table does not hide the other files", async () => {
    const rows = Array.from({ length: 900 }, (_, at) => `Rope,${at}`);
    const files = {
      long: new Blob([["Part,Stock", ...rows].join("\n")]),
      short: xlsx([["Sails need a lot of good rope"]]),
    };
    const search = workbookTools(files).find(({ name }) => name === "search_workbooks");
    expect((await search.call({ text: "rope stock" })).text).toContain("# From short");
  });
});

describe("find_cells", () => {
  test("without a workbook looks in all, whole matches first", async () => {
    const text = await (await served()).call("find_cells", { text: "north" });
    expect(text).toContain("6 hits in 4 workbooks.");
    expect(text).toContain("regions.csv\tregions!A2\tNorth");
    expect(text.split("\n").at(-1)).toContain("loan.xlsx\t'Key figures'!B2\tNorthern Bank");
  });

  test("a sheet need not be in every workbook, and the same call again reads nothing", async () => {
    const { opened, call } = await served();
    const text = await call("find_cells", { text: "north", sheet: "Sales" });
    expect(text).toContain("4 hits in 2 workbooks.");
    opened.length = 0;
    expect([await call("find_cells", { text: "north", sheet: "Sales" }), opened]).toEqual([text, []]);
  });

  test("a fault of the call is no fault of the files", async () => {
    expect(await (await served()).call("find_cells", { text: "wavy", by: "style" })).toMatch(/^Error \(INVALID_OPTION/);
  });
});

describe("query_tables", () => {
  test("joins two workbooks, and opens no others", async () => {
    const { opened, call } = await served();
    const sql = 'SELECT Manager, SUM(Total) AS sold FROM "sales-may.xlsx".Sales JOIN regions USING (Region) GROUP BY 1';
    expect(await call("query_tables", { sql })).toBe("2 rows\nManager\tsold\nAmari\t50\nOkoro\t30");
    expect(new Set(opened)).toEqual(new Set(["sales-may.xlsx", "regions.csv"]));
  });

  test("reads like files as one table", async () => {
    const sql = 'SELECT _file, SUM(Total) FROM "sales-*".Sales GROUP BY 1';
    expect(await (await served()).call("query_tables", { sql })).toContain("sales-june.xlsx\t90\nsales-may.xlsx\t80");
  });

  test("a file outside the folder is not there, and is never opened", async () => {
    const { opened, call } = await served();
    const outside = join(folderOf({ "pay.csv": "Name,Pay\nAda,9\n" }), "pay.csv");
    expect(await call("query_tables", { sql: `SELECT * FROM "${outside}"` })).toMatch(/^Error \(TABLE_NOT_FOUND\)/);
    expect(opened.filter((name) => !(name in FILES))).toEqual([]);
  });

  test("a statement for one workbook never reads another, and says how to", async () => {
    const input = { workbook: "sales-may.xlsx", sql: "SELECT * FROM regions" };
    expect(await (await served()).call("query_tables", input)).toMatch(/TABLE_NOT_FOUND.*leave workbook out.*Sales/);
  });
});

describe("a sweep", () => {
  async function sweepOf(bounds, work) {
    const allowed = new NamedWorkbooks({ a: shop(), b: shop(), c: shop() }, {});
    const listing = await allowed.list("");
    const sweep = new Sweep(allowed, { work, lengthOf: () => 10 }, { mostMs: 60_000, mostLength: 99, ...bounds });
    return async (names, signal?) => {
      const workbooks = listing.workbooks.filter(({ name }) => names.includes(name));
      const outcome = await sweep.over(workbooks, signal);
      const [note] = sweepNotes({ ...listing, workbooks }, outcome, () => false, undefined).lines;
      return { read: outcome.swept.map(({ name }) => name).join(""), note };
    };
  }

  test("out of time, it answers from what is read, and the next call goes on with the file in hand", async () => {
    const started = [];
    const steps = new EventEmitter();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const over = await sweepOf({}, async (_, name) => {
      started.push(name);
      if (name === "b" && steps.emit("arrived")) await once(steps, "finish");
    });
    const first = over("abc");
    await once(steps, "arrived");
    vi.advanceTimersByTime(60_000);
    expect(await first).toEqual({ read: "a", note: expect.stringMatching(/Only 1 of 3 .* Repeat the call/) });
    const second = over("abc");
    steps.emit("finish");
    expect([await second, started]).toEqual([{ read: "abc" }, ["a", "b", "c"]]);
  });

  test("out of room, it says how to reach the rest, for which older results give way", async () => {
    const over = await sweepOf({ mostLength: 20 }, async () => {});
    expect(await over("abc")).toEqual({ read: "ab", note: expect.stringMatching(/Only 2 of 3 .* Set workbook/) });
    expect(await over("bc")).toEqual({ read: "bc" });
  });

  test("an abort stops its own call's work, and not a call that waits for the same file", async () => {
    const stop = new AbortController();
    const signals = [];
    const over = await sweepOf({}, async (workbook, _, { signal }) => {
      signals.push(signal);
      stop.abort();
      await toChunks(workbook, { signal });
    });
    const [aborted, other] = [over("a", stop.signal), over("a")];
    await expect(aborted).rejects.toMatchObject({ code: "ABORTED" });
    expect(await other).toEqual({ read: "a" });
    expect(signals[0].aborted).toBe(true);
  });
});
