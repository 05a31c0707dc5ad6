import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { FolderSaves } from "../../integrations/mcp/folder-saves.js";
import { serveHttp } from "../../integrations/mcp/index.js";
import { Roots } from "../../integrations/mcp/roots.js";
import { calculate } from "../../src/index.js";
import { draftTools } from "../../src/write/index.js";
import { CLI, folderOf, sheetchunk } from "../cli/run.js";
import { shop } from "./shop.js";

const SHOP = shop();
const priceIn = async (path) => (await calculate(path, { get: "Price" })).Price;

function folders() {
  const home = folderOf({});
  const [root, outside] = [join(home, "root"), join(home, "root-private")];
  mkdirSync(join(root, "old"), { recursive: true });
  mkdirSync(outside);
  for (const path of [join(root, "old", "may.xlsx"), join(outside, "pay.xlsx")]) writeFileSync(path, SHOP);
  const isOutsideUntouched = () =>
    readdirSync(outside).join() === "pay.xlsx" && readFileSync(join(outside, "pay.xlsx")).equals(SHOP);
  return { root, outside, may: join(root, "old", "may.xlsx"), isOutsideUntouched };
}

async function connect(transport) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(transport);
  onTestFinished(() => client.close());
  const call = async (name, input) => (await client.callTool({ name, arguments: input })).content[0].text;
  const edited = async (value = 12) => {
    const [draft] = /draft_\w+/.exec(await call("open_draft", { workbook: "old/may.xlsx" }));
    await call("edit_draft", { draft, operations: JSON.stringify([{ op: "set", range: "Price", value }]) });
    return draft;
  };
  return { client, call, edited };
}

const serve = (root, ...flags) =>
  connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp", "--root", root, ...flags] }));

test("each tool's annotations say what it can do", async () => {
  const { root } = folders();
  const writing = async (...flags) => {
    const { tools } = await (await serve(root, ...flags)).client.listTools();
    const own = tools.filter(({ annotations }) => !annotations.readOnlyHint);
    return Object.fromEntries(own.map(({ name, annotations }) => [name, annotations.destructiveHint]));
  };
  const destructive = {
    open_draft: false,
    create_draft: false,
    edit_draft: true,
    undo_edit: true,
    discard_draft: true,
  };
  expect(await writing()).toEqual({});
  expect(await writing("--allow-edit")).toEqual({ ...destructive, save_draft: false });
  expect(await writing("--allow-edit", "--allow-overwrite")).toEqual({ ...destructive, save_draft: true });
  expect(sheetchunk(["mcp", "--root", root, "--allow-overwrite"]).stderr).toContain("goes with --allow-edit");
});

test("a save goes beside the original, and replaces nothing whatever the model asks", async () => {
  const { root, may } = folders();
  const { call, edited } = await serve(root, "--allow-edit");
  const draft = await edited();
  expect(await call("save_draft", { draft, overwrite: true })).toContain("replacing a file is not allowed");
  expect(await call("save_draft", { draft })).toBe('Saved as "old/may (edited).xlsx".');
  expect(await call("save_draft", { draft })).toBe('Saved as "old/may (edited) (2).xlsx".');
  expect(await call("save_draft", { draft, name: "top" })).toBe('Saved as "top.xlsx".');
  expect([await priceIn(may), await priceIn(join(root, "top.xlsx"))]).toEqual([10, 12]);
  expect(readdirSync(join(root, "old"))).toHaveLength(3);
});

test("no name leads out of the root, or to another kind of file", async () => {
  const { root, outside, isOutsideUntouched } = folders();
  symlinkSync(outside, join(root, "door"));
  symlinkSync(join(outside, "pay.xlsx"), join(root, "linked.xlsx"));
  symlinkSync(join(outside, "new.xlsx"), join(root, "dangling.xlsx"));
  writeFileSync(join(root, "list.csv"), "a,b");
  symlinkSync(join(root, "list.csv"), join(root, "list.xlsx"));
  const before = readdirSync(root);
  const { call, edited } = await serve(root, "--allow-edit", "--allow-overwrite");
  const draft = await edited();
  const outward = [
    "../root-private/new.xlsx",
    join(outside, "pay.xlsx"),
    "door/new.xlsx",
    "door/pay.xlsx",
    "linked.xlsx",
    "dangling.xlsx",
  ];
  for (const name of [
    ...outward,
    "list.xlsx",
    "list.csv",
    "new.xlsm",
    "gone/new.xlsx",
    ".hidden.xlsx",
    "a\0.xlsx",
    "..",
  ]) {
    const text = await call("save_draft", { draft, name, overwrite: true });
    expect([name, text]).toEqual([name, expect.stringMatching(/^Error \(SAVE_REFUSED\)/)]);
  }
  expect([readdirSync(root), isOutsideUntouched()]).toEqual([before, true]);
  expect(readFileSync(join(root, "list.csv"), "utf8")).toBe("a,b");
});

test("a folder or a file that becomes a link after it was checked is not followed", async () => {
  const { root, outside, may, isOutsideUntouched } = folders();
  const saves = new FolderSaves(await Roots.of([root]));
  const checked = await saves.find("old/may.xlsx");
  renameSync(may, join(root, "pay.xlsx"));
  symlinkSync(join(outside, "pay.xlsx"), may);
  await expect(saves.write("old/may.xlsx", shop(6), checked)).rejects.toMatchObject({ code: "SAVE_REFUSED" });
  renameSync(join(root, "old"), join(root, "older"));
  symlinkSync(outside, join(root, "old"));
  const swapped = { ...checked, id: checked.id.replace("may.xlsx", "pay.xlsx") };
  await expect(saves.write("old/pay.xlsx", shop(6), swapped)).rejects.toThrow("changed during the save");
  expect(isOutsideUntouched()).toBe(true);
});

test("where it is allowed, the original is replaced on request, unless someone else has changed it", async () => {
  const { root, may } = folders();
  const { call, edited } = await serve(root, "--allow-edit", "--allow-overwrite");
  const [draft, rival] = [await edited(12), await edited(13)];
  expect(await call("save_draft", { draft, name: "old/may.xlsx" })).toContain("pass overwrite: true");
  for (const _ of ["once", "again"]) expect(await call("save_draft", { draft, overwrite: true })).toContain("replaced");
  expect(await call("read_range", { workbook: "old/may.xlsx", range: "Inputs!B1" })).toContain("12.00");

  symlinkSync(may, join(root, "latest.xlsx"));
  for (const name of ["old/may.xlsx", "old/../latest.xlsx"]) {
    expect(await call("save_draft", { draft: rival, name, overwrite: true })).toContain("has changed since");
  }
  expect(await priceIn(may)).toBe(12);
  expect(await call("save_draft", { draft: rival })).toContain("old/may.xlsx changed after the draft was opened");
});

test("over HTTP, a draft lasts from one request to the next", async () => {
  const { root } = folders();
  const server = await serveHttp({ roots: [root], port: 0, drafts: draftTools() });
  onTestFinished(() => server.close());
  const { call, edited } = await connect(new StreamableHTTPClientTransport(new URL(server.url)));
  await call("save_draft", { draft: await edited(), name: "new.xlsx" });
  expect(await priceIn(join(root, "new.xlsx"))).toBe(12);
});
