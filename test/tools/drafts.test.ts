import "./offline.js";
import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { spreadsheetTools as langChainTools } from "../../integrations/langchain/index.js";
import { spreadsheetTools as llamaIndexTools } from "../../integrations/llamaindex/index.js";
import { calculate, toRecords } from "../../src/index.js";
import { DEFAULT_LIMITS } from "../../src/model/limits.js";
import { workbookTools } from "../../src/tools/index.js";
import { DraftShelf, WorkbookDraft } from "../../src/write/drafts/draft-shelf.js";
import { OPERATIONS } from "../../src/write/edit/operations.js";
import { draftTools } from "../../src/write/index.js";
import { PackageParts } from "../../src/write/package/package-parts.js";
import { shop } from "./shop.js";

const set = (range, value) => ({ op: "set", range, value });
const nameIn = (text) => /draft_[a-z\d]{6}\b/.exec(text)[0];

function chat(workbooks = { "may.xlsx": shop() }, { onSave, overwrite, ignoreProtection, ...options } = {}) {
  const saved = [];
  const drafts = draftTools({ onSave: onSave ?? ((file) => saved.push(file)), overwrite, ignoreProtection });
  const tools = workbookTools(workbooks, { ...options, drafts });
  const call = async (name, input, how?) => (await tools.find((tool) => tool.name === name).call(input, how)).text;
  return {
    tools,
    saved,
    call,
    open: async (workbook = "may.xlsx") => nameIn(await call("open_draft", { workbook })),
    edit: (draft, ...operations) => call("edit_draft", { draft, operations: JSON.stringify(operations) }),
  };
}

test("a draft is edited, read, undone and handed to the application", async () => {
  const { call, open, edit, saved } = chat();
  const draft = await open();
  expect(await edit(draft, set("Price", 12))).toContain("80 → 96");
  await edit(draft, set("Inputs!B2", "USD"));
  expect(await call("draft_changes", { draft })).toMatch(
    /2 edits, not saved.*Edit 2: set Inputs!B2.*10.00 → 12.00.*EUR → USD/s,
  );
  expect(await call("undo_edit", { draft })).toContain("Undone: set Inputs!B2");
  expect(await call("save_draft", { draft })).toBe('Saved as "may (edited).xlsx".');
  expect(await calculate(saved[0].bytes, { get: ["Sales!D7", "Inputs!B2"] })).toEqual({
    "Sales!D7": 96,
    "Inputs!B2": "EUR",
  });
  expect(await call("list_workbooks", {})).toContain(
    `${draft}\ta draft of may.xlsx, 1 edit, saved as may (edited).xlsx`,
  );
});

test("the reading tools see each state of a draft, also after an undo", async () => {
  const { call, open, edit } = chat();
  const workbook = await open();
  const shown = async () => {
    const texts = [
      await call("read_range", { workbook, range: "Inputs" }),
      await call("search_workbooks", { workbook, text: "currency" }),
      await call("find_cells", { workbook, text: "currency", by: "label" }),
    ];
    return [...new Set(texts.map((text) => /EUR|USD|CHF/.exec(text)?.[0]))];
  };
  expect(await shown()).toEqual(["EUR"]);
  await edit(workbook, set("Inputs!B2", "USD"));
  expect(await shown()).toEqual(["USD"]);
  await call("undo_edit", { draft: workbook });
  await edit(workbook, set("Inputs!B2", "CHF"));
  expect(await shown()).toEqual(["CHF"]);
  await call("undo_edit", { draft: workbook });
  expect(await shown()).toEqual(["EUR"]);
});

test("a draft counts only where it is named, and a call that misses it says so", async () => {
  const { call, open, edit } = chat();
  const draft = await open();
  await edit(draft, set("Sales!C4", 102));
  expect(await call("query_tables", { sql: 'SELECT SUM(Units) FROM "*".Sales' })).toMatch(
    new RegExp(`^Note: This does not have your edits to may.xlsx.*"${draft}".*\n8$`, "s"),
  );
  expect(await call("query_tables", { sql: `SELECT SUM(Units) FROM ${draft}.Sales` })).toMatch(/^1 row\n.*\n108$/);
  expect(await call("diff_workbooks", { old: "may.xlsx", new: draft })).toContain("C4 Units: 2 → 102");
});

test("calls that are made at once are applied in their order, and one that fails or is aborted changes nothing", async () => {
  const { call, open, edit, saved } = chat();
  const draft = await open();
  const stop = new AbortController();
  const calls = [
    edit(draft, set("Price", 11)),
    edit(draft, set("Sales!C4", 0), set("Nowhere!A1", 1)),
    call("edit_draft", { draft, operations: [set("Sales!C5", 0)] }, { signal: stop.signal }).catch(({ code }) => code),
    call("read_range", { workbook: draft, range: "Inputs!B1" }),
    edit(draft, set("Sales!C6", 3)),
    call("save_draft", { draft }),
    edit(draft, set("Price", 99)),
  ];
  stop.abort();
  const [, failed, aborted, read] = await Promise.all(calls);
  expect(failed).toMatch(/operations\[1\] \(set\).*Nowhere.*No operation was applied/);
  expect([aborted, read]).toEqual(["ABORTED", expect.stringContaining("11.00")]);
  expect(await calculate(saved[0].bytes, { get: "Sales!D7" })).toEqual({ "Sales!D7": 110 });
});

test("a long result of an edit does not invite the model to repeat it", async () => {
  const { call, open, edit } = chat(undefined, { maxTokens: 200 });
  const draft = await open();
  const text = await edit(draft, set("Sales!A10:C60", "filler"));
  expect(text).toMatch(/^Applied 1 operation.*Do not repeat the call\.\]$/s);
  expect(await call("draft_changes", { draft })).toContain("repeat the call with cursor");
});

test("the model is told when a number or a formula was written as text", async () => {
  const { open, edit } = chat();
  const draft = await open();
  const text = await edit(draft, set("Sales!F4", "=C4*2"), {
    op: "set",
    range: "Sales!F5",
    values: [["$1,200", 5, "five"]],
  });
  expect(text).toMatch(/text: "=C4\*2"\. For a formula.*\n.*text: "\$1,200"\. That is right for a code/);
  expect(await edit(draft, set("Sales!F4", 40), set("Sales!F5", "2025-03-01"))).not.toContain("Note");
  expect((await edit(draft, set("Sales!F4", "41"))).match(/Note/g)).toHaveLength(1);
});

test("a locked cell is edited only where the application allows it", async () => {
  const locked = { "may.xlsx": xlsx({ rows: [["Price", 10]], tail: '<sheetProtection sheet="1"/>' }) };
  const outcome = async (ignoreProtection) => {
    const { open, edit } = chat(locked, { ignoreProtection });
    return edit(await open(), set("B1", 12));
  };
  expect(await outcome(false)).toMatch(/^Error(?!.*ignoreProtection).*protected/);
  expect(await outcome(true)).toContain("10 → 12");
});

test("the model is told of every operation in the table", async () => {
  const { tools, call } = chat();
  const { description } = tools.find(({ name }) => name === "edit_draft");
  for (const { op, description: meaning } of OPERATIONS) {
    expect(description).toContain(` ${op}(`);
    expect(await call("explain_operations", { ops: [op] })).toContain(meaning);
  }
});

test("a draft starts from Markdown, with no workbook at all", async () => {
  const { call, edit, saved } = chat([]);
  const draft = nameIn(
    await call("create_draft", { markdown: "## Stock\n\n| Item | Count |\n|---|---|\n| Rope | 4 |" }),
  );
  await edit(draft, set("Stock!B2", 5));
  await call("save_draft", { draft, name: "stock" });
  expect(saved[0].name).toBe("stock.xlsx");
  expect(await toRecords(saved[0].bytes)).toEqual([{ Item: "Rope", Count: 5 }]);
});

test("a draft starts from nothing", async () => {
  const { call, edit } = chat([]);
  const draft = nameIn(await call("create_draft", { sheet: "Plan" }));
  expect(await edit(draft, set("Plan!A1", "Hello"))).toContain("Hello");
});

test("a CSV file is not edited, but its query becomes a draft with more rows than a model is shown", async () => {
  const rows = Array.from({ length: 12_000 }, (_, at) => `SO-${at},${at},2025-03-01`);
  const { call, saved } = chat({ "orders.csv": new Blob([["Id,Units,Day", ...rows].join("\n")]) });
  expect(await call("open_draft", { workbook: "orders.csv" })).toMatch(/this one is csv.*call create_draft/);
  const draft = nameIn(await call("create_draft", { workbook: "orders.csv", sql: "SELECT * FROM orders" }));
  await call("save_draft", { draft });
  const records = await toRecords(saved[0].bytes);
  expect([records.length, records.at(-1)]).toEqual([12_000, { Id: "SO-11999", Units: 11_999, Day: "2025-03-01" }]);
});

test("a workbook with macros is saved only as xlsm, whatever its upload was called", async () => {
  const parts = await PackageParts.open(shop(), { name: "", limits: DEFAULT_LIMITS, warn() {} });
  await parts.update("[Content_Types].xml", (xml) =>
    xml.replace(/[\w.-]+\.sheet\.main/, "vnd.ms-excel.sheet.macroEnabled.main"),
  );
  const { call, open } = chat({ upload: await parts.pack() });
  const draft = await open("upload");
  expect(await call("save_draft", { draft, name: "a.xlsx" })).toContain("ends in .xlsm");
  expect(await call("save_draft", { draft })).toBe('Saved as "upload (edited).xlsm".');
});

test.each(["may.xlsx", "MAY", "../may2.xlsx", "a\\b.xlsx", "a.html", "a\n.xlsx", "nul", "a\u202Excod.xlsx"])(
  "the application is not handed the name %j",
  async (name) => {
    const { call, open, saved } = chat();
    expect(await call("save_draft", { draft: await open(), name, overwrite: true })).toContain("SAVE_REFUSED");
    expect(saved).toEqual([]);
  },
);

test("the model hears what the application answers, and a save that failed leaves the draft unsaved", async () => {
  const answers = [() => Promise.reject(new Error("The store is full.")), () => "It is at /files/7."];
  const { call, open, edit } = chat(undefined, { onSave: () => answers.shift()(), overwrite: true });
  const draft = await open();
  await edit(draft, set("Price", 12));
  expect(await call("save_draft", { draft })).toContain("The store is full.");
  expect(await call("list_workbooks", {})).toContain("not saved");
  expect(await call("save_draft", { draft, overwrite: true })).toMatch(/^Saved as "may.xlsx".*\nIt is at \/files\/7/);
});

test("wrong calls say how to go on", async () => {
  const { call, open, edit } = chat();
  expect(await edit("may.xlsx", set("Price", 1))).toContain("call open_draft");
  const draft = await open();
  expect(await call("edit_draft", { draft, operations: "[{op:" })).toContain("expected a JSON list");
  expect(await edit(draft, { op: "put" })).toContain("op must be one of set");
  expect(await edit(draft, null)).toContain("operations[0]");
  expect(await call("undo_edit", { draft })).toContain("no edit to undo");
  await call("discard_draft", { draft });
  expect(await call("read_range", { workbook: draft, range: "Sales" })).toContain("There is no draft");
});

test("wrong options are refused at once", () => {
  expect(() => workbookTools(shop(), { drafts: true })).toThrow("draftTools(…)");
  expect(() => workbookTools(shop(), { drafts: draftTools() })).toThrow("draftTools({ onSave })");
  expect(() => draftTools({ overwrite: "no" })).toThrow("true or false");
  expect(() => draftTools({ save() {} })).toThrow("no option save");
});

test("one option serves LangChain and LlamaIndex, and conversations do not share drafts", async () => {
  const drafts = draftTools({ onSave() {} });
  const [chain, llama] = [langChainTools, llamaIndexTools].map((make) => make({ "may.xlsx": shop() }, { drafts }));
  const invoke = (name, input) => chain.find((tool) => tool.name === name).invoke(input);
  const draft = nameIn(await invoke("open_draft", { workbook: "may.xlsx" }));
  expect(await invoke("edit_draft", { draft, operations: [set("Price", 12)] })).toContain("10.00 → 12.00");
  expect(await llama.find(({ metadata }) => metadata.name === "save_draft").call({ draft })).toContain(
    "There is no draft",
  );
});

const state = (size) => ({ bytes: new Uint8Array(size), edits: [] });

test("a draft with nothing to lose makes room for another, and unsaved work never does", () => {
  const shelf = new DraftShelf({ mostDrafts: 2, mostUndos: 5, mostBytes: 100 });
  const [made, untouched, third, fourth] = [undefined, "a.xlsx"]
    .concat(undefined, undefined)
    .map((original) => new WorkbookDraft(state(10), ".xlsx", original));
  for (const draft of [made, untouched, third]) shelf.add(draft);
  expect(() => shelf.add(fourth)).toThrow(`Save or discard some of ${made.name}`);
  expect(shelf.all.map(({ name }) => name)).toEqual([made.name, third.name]);
});

test("old steps of undo give way to new edits, and an edit that cannot fit costs none of them", () => {
  const shelf = new DraftShelf({ mostDrafts: 2, mostUndos: 5, mostBytes: 100 });
  const draft = new WorkbookDraft(state(10), ".xlsx", "a.xlsx");
  shelf.add(draft);
  for (const size of [30, 31, 32]) shelf.advance(draft, state(size));
  expect(() => shelf.advance(draft, state(90))).toThrow("no more room");
  shelf.undo(draft);
  expect(draft.current.bytes).toHaveLength(31);
  expect(() => shelf.undo(draft)).toThrow("no longer kept");
});
