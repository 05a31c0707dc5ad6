import { mkdirSync, rmSync } from "node:fs";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { expect, test } from "vitest";
import { generateSheet } from "../../fit/generate/index.js";
import { xlsx } from "../../fixtures/xlsx.js";
import { book, chunksIn, filesIn, titledLayout, tokenizer, tree } from "./folders.js";

function setUp(files) {
  const { at, write } = tree(files);
  const run = (options = {}, paths = at("docs")) =>
    ingest(paths, { sink: jsonlSink(at("store")), threads: 1, ...options });
  return { at, write, run, titles: () => chunksIn(at("store")).map(({ metadata }) => metadata.title) };
}

test("a layout beside a workbook is noticed when it appears, changes and goes", async () => {
  const { at, write, run, titles } = setUp({ "docs/a.xlsx": book(), "docs/b.xlsx": book() });
  await run();
  const plain = filesIn(at("store"));
  for (const title of ["Orders", "Sales"]) {
    write({ "docs/a.sheetchunk.json": JSON.stringify(titledLayout(title)) });
    expect(await run()).toMatchObject({ files: 2, skipped: 1, added: 1, removed: 1 });
    expect(titles()).toEqual([title, ""]);
  }
  write({ "docs/a.sheetchunk.json": `\uFEFF${JSON.stringify(titledLayout("Sales"), null, 2)}` });
  expect(await run()).toMatchObject({ skipped: 2 });
  rmSync(at("docs/a.sheetchunk.json"));
  await run();
  expect(filesIn(at("store"))).toEqual(plain);
});

test("a layout under the workbook's whole name goes first, and the option serves workbooks without one", async () => {
  const { run, titles } = setUp({
    "docs/a.xlsx": book(),
    "docs/a.sheetchunk.json": JSON.stringify(titledLayout("By stem")),
    "docs/a.xlsx.sheetchunk.json": JSON.stringify(titledLayout("By name")),
    "docs/b.xlsx": book(),
  });
  await run({ layout: titledLayout("By option") });
  expect(titles()).toEqual(["By name", "By option"]);
  await expect(run({ layout: () => undefined })).rejects.toThrow("must be plain data");
});

test("a bad layout fails its workbook alone, which keeps its chunks", async () => {
  const { at, write, run } = setUp(Object.fromEntries([..."abcd"].map((name) => [`docs/${name}.xlsx`, book()])));
  await run();
  const before = filesIn(at("store"));
  write({ "docs/a.sheetchunk.json": "{", "docs/b.sheetchunk.json": '{ "sheets": { "Gone": {} } }' });
  mkdirSync(at("docs/c.sheetchunk.json"));
  expect(await run()).toMatchObject({
    skipped: 1,
    failures: [
      { path: at("docs/a.xlsx"), code: "INVALID_OPTION", message: expect.stringContaining('"a.sheetchunk.json"') },
      { path: at("docs/b.xlsx"), code: "SHEET_NOT_FOUND" },
      { path: at("docs/c.xlsx"), code: "FILE_UNREADABLE" },
    ],
  });
  expect(filesIn(at("store"))).toEqual(before);
});

test("a layout is no workbook, even where a shell lists it, and a name too long to have one is read", async () => {
  const long = `docs/${"n".repeat(248)}.xlsx`;
  const { at, run } = setUp({ [long]: book(), "docs/a.sheetchunk.json": JSON.stringify(titledLayout("Orders")) });
  expect(await run({}, [at(long), at("docs/a.sheetchunk.json")])).toMatchObject({ files: 1, failed: 0 });
});

test("a doubtful layout's warning names the file to write, or the one that is there", async () => {
  const { write, run } = setUp({});
  async function adviceFor(files?) {
    const messages = [];
    const onWarning = ({ code, message }) => code === "DOUBTFUL_LAYOUT" && messages.push(message);
    await run({ tokenizer, onWarning }, files);
    return messages[0];
  }
  // Which sheets are doubtful changes with each fit.
  let [bytes, advice] = [undefined, undefined];
  for (let seed = 10_001; !advice && seed <= 10_200; seed++) {
    bytes = xlsx(generateSheet(seed).spec);
    write({ "docs/a.xlsx": bytes });
    advice = await adviceFor();
  }
  expect(advice).toContain('mark it in the layout file "a.sheetchunk.json" beside the workbook');
  write({ "docs/a.xlsx.sheetchunk.json": '{ "sheets": {} }' });
  expect(await adviceFor()).toContain('"a.xlsx.sheetchunk.json"');
  expect(await adviceFor([{ id: "b.xlsx", read: () => bytes }])).toContain("the listed file's options.layout");
});
