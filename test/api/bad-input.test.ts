import { createReadStream, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { xlsx } from "../../fixtures/xlsx.js";
import { SheetchunkError, streamRows, toChunks, toMarkdown } from "../../src/index.js";
import { folderOf } from "../cli/run.js";

const BOOK = xlsx(
  [
    {
      name: "Stock",
      rows: [
        ["Part", "Count"],
        ["Hinge", 18],
      ],
    },
    { name: "Staff", rows: [] },
  ],
  { names: { Rate: "0.2" } },
);

test.each([
  ["a missing file", "no/such.xlsx", {}, "FILE_NOT_FOUND", "no/such.xlsx"],
  ["an empty file", new Uint8Array(), { name: "a.xlsx" }, "EMPTY_FILE", "a.xlsx"],
  ["a truncated file", BOOK.subarray(0, 700), {}, "CORRUPT_FILE", "damaged"],
  ["a PDF", Buffer.from("%PDF-1.7\n"), {}, "UNSUPPORTED_FORMAT", "PDF"],
  ["a web address", "https://example.com/a.xlsx", {}, "INVALID_OPTION", "nothing is ever fetched"],
  ["no source", undefined, {}, "INVALID_OPTION", "source"],
  ["a missing await", Promise.resolve(BOOK), {}, "INVALID_OPTION", "workbook, not a promise."],
  ["a response", new Response(BOOK), {}, "INVALID_OPTION", "not a Response."],
  ["an upload's wrapper", { buffer: BOOK, key: "x" }, {}, "INVALID_OPTION", "{ buffer: a Uint8Array, key: a string }"],
  ["a budget in place of options", BOOK, 512, "INVALID_OPTION", "The options must be an object, not 512."],
  ["a splitter's option", BOOK, { chunkSize: 500 }, "INVALID_OPTION", "size is maxTokens"],
  ["an unknown sheet", BOOK, { sheets: ["Sales"] }, "SHEET_NOT_FOUND", '"Stock", "Staff"'],
  ["an unknown range", BOOK, { range: "Totals" }, "RANGE_NOT_FOUND", "Rate"],
  ["a name that is no range", BOOK, { range: "Rate" }, "RANGE_NOT_FOUND", "0.2"],
  ["a misspelt option", BOOK, { max_tokens: 5 }, "INVALID_OPTION", "Did you mean maxTokens?"],
  ["a budget as text", BOOK, { maxTokens: "512" }, "INVALID_OPTION", "whole number"],
  ["an unknown format", BOOK, { format: "html" }, "INVALID_OPTION", '"markdown" or'],
  ["nested metadata", BOOK, { metadata: { owner: { id: 1 } } }, "INVALID_OPTION", "{ owner: an object }"],
  ["too much output", BOOK, { limits: { maxOutputLength: 20 } }, "LIMIT_EXCEEDED", "limits.maxOutputLength"],
  ["an aborted signal", BOOK, { signal: AbortSignal.abort() }, "ABORTED", "aborted"],
])("%s gets a coded error that names the cause", async (_, source, options, code, cause) => {
  const error = await toChunks(source, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SheetchunkError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
});

test.each([
  ["an ArrayBuffer", () => BOOK.slice().buffer],
  ["a File", () => new File([BOOK], "stock.xlsx")],
  ["a Node stream", () => Readable.from([BOOK.subarray(0, 99), BOOK.subarray(99)])],
  ["a web stream", () => new Blob([BOOK]).stream()],
])("%s is a source like bytes", async (_, make) => {
  expect(await toMarkdown(make())).toBe(await toMarkdown(BOOK));
});

test.each([
  ["CSV text", "Name,Pay\nAda,5200\n"],
  ["a workbook read as text", Buffer.from(BOOK).toString()],
  ["base64", Buffer.concat([BOOK, BOOK, BOOK]).toString("base64")],
  ["a data URL", "data:text/csv;base64,TmFtZSxQYXk="],
])("%s in place of a path is explained, and is not copied into the message", async (_, content) => {
  const message = expect.stringMatching(/^A string is read as a path.{0,120}$/);
  await expect(toMarkdown(content)).rejects.toMatchObject({ code: "INVALID_OPTION", message });
});

test("a stream of a file has that file's name", async () => {
  const [{ text, metadata }] = await toChunks(createReadStream(SAMPLE_PATH));
  expect(text).toMatch(/^## ferries > /);
  expect(metadata.source).toBe("ferries.xlsx");
});

test("a stream is given up as soon as its pieces add up to more than maxFileBytes", async () => {
  let given = 0;
  async function* lines() {
    for (; given < 1000; given++) yield Buffer.from("Hinge,180\n");
  }
  await expect(toMarkdown(lines(), { limits: { maxFileBytes: 100 } })).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringContaining("limits.maxFileBytes"),
  });
  expect(given).toBe(10);
});

test("a large file that is saved again while it is read is refused, even at the same size", async () => {
  // A small file is read in one go, and cannot change under the reader.
  const filledWith = (letter) => `${letter.repeat(999)},1\n`.repeat(2200);
  const path = join(folderOf({ "log.csv": filledWith("a") }), "log.csv");
  utimesSync(path, 0, 0);
  async function readWhileSaving() {
    for await (const { row } of streamRows(path)) if (row === 1) writeFileSync(path, filledWith("b"));
  }
  await expect(readWhileSaving()).rejects.toMatchObject({
    code: "FILE_UNREADABLE",
    message: expect.stringContaining("changed while it was being read"),
  });
});
