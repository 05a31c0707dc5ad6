import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { afterAll, describe, expect, test } from "vitest";
import { xlsx } from "../fixtures/xlsx.js";
import { zipParts } from "../fixtures/xlsx-package.js";
import { rawXlsx, SHEET_PART, STRINGS_PART, withZipField, ZipField } from "../fixtures/xlsx-raw.js";
import { openWorkbook, streamRows, toMarkdown } from "../src/index.js";
import { readFirstSheet } from "./xlsx/read.js";

const BOOK = xlsx([
  ["Item", "Left"],
  ["Rope", 9],
]);
const codeOf = (bytes) =>
  readFirstSheet(bytes).then(
    () => "OK",
    (error) => error.code,
  );

test("a file cut off anywhere is corrupt", async () => {
  for (let size = 4; size < BOOK.length; size += 7) expect(await codeOf(BOOK.subarray(0, size))).toBe("CORRUPT_FILE");
});

test.each([SHEET_PART, STRINGS_PART, "xl/workbook.xml"])(
  "%s cut off anywhere inside a sound zip is corrupt",
  async (part) => {
    const parts = unzipSync(BOOK);
    const xml = strFromU8(parts[part]);
    for (let size = 0; size < xml.length; size++) {
      expect(await codeOf(zipParts({ ...parts, [part]: xml.slice(0, size) })), xml.slice(0, size)).toBe("CORRUPT_FILE");
    }
  },
);

test.each([
  ["a sheet whose deflate stream ends early", withZipField(BOOK, SHEET_PART, ZipField.compressedSize, 60)],
  ["a missing sheet", rawXlsx("", { [SHEET_PART]: undefined })],
  ["a missing list of sheets", rawXlsx("", { "xl/workbook.xml": undefined })],
  ["a missing string", rawXlsx('<row><c r="A1" t="s"><v>5</v></c></row>')],
  ["a cell that never ends", rawXlsx('<row><c r="A1"><v>5</v></row>')],
  ["a cell outside any grid", rawXlsx('<row><c r="ZZZZZ1"><v>5</v></c></row>')],
])("%s is corrupt", async (_, bytes) => expect(await codeOf(bytes)).toBe("CORRUPT_FILE"));

test.each([
  ["a PDF", Buffer.from("%PDF-1.7\n1 0 obj")],
  ["a PNG", Buffer.from("\x89PNG\r\n", "latin1")],
  ["a JPEG", Buffer.from("ffd8ffe000104a464946", "hex")],
  ["a WebP", Buffer.from("RIFF\0\0\0\0WEBPVP8 ")],
  ["a Word document", zipParts({ "word/document.xml": "<document/>" })],
  ["a PowerPoint", zipParts({ "ppt/presentation.xml": "<presentation/>" })],
  ["Apple Numbers", zipParts({ "Index/Document.iwa": "" })],
  ["Apple Numbers", zipParts({ "Budget.numbers/Index.zip": "" })],
  ["a zip archive", zipParts({ "data.csv": "a,b" })],
])("%s is refused by name", async (name, bytes) => {
  await expect(openWorkbook(bytes)).rejects.toMatchObject({
    code: "UNSUPPORTED_FORMAT",
    message: expect.stringContaining(name),
  });
});

describe("a file that is read in pieces", () => {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const rows = Array.from({ length: 60_000 }, (_, at) => `<row><c><v>${at}</v></c><c><v>${at / 7}</v></c></row>`);
  const parts = unzipSync(rawXlsx(rows.join("")));
  // Stored, not deflated, the file is too large to be read at once.
  const bytes = zipSync(parts, { level: 0 });
  const save = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const path = save("large.xlsx", bytes);

  test("stops at the next piece after its signal", async () => {
    const controller = new AbortController();
    const shares = [];
    const onProgress = ({ share }) => {
      shares.push(share);
      controller.abort();
    };
    await expect(toMarkdown(path, { signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: "ABORTED",
    });
    expect(shares).toHaveLength(1);
  });

  test("gives its first rows before the rest is read, and throws when it meets damage", async () => {
    const cut = save("cut.xlsx", zipParts({ ...parts, [SHEET_PART]: parts[SHEET_PART].subarray(0, -500) }));
    let count = 0;
    const readAll = async () => {
      for await (const _ of streamRows(cut)) count++;
    };
    await expect(readAll()).rejects.toMatchObject({ code: "CORRUPT_FILE" });
    expect(count).toBeGreaterThan(0);
  });

  test.skipIf(!existsSync("/proc/self/fd"))("is not open after a call, a failure or an abandoned stream", async () => {
    const target = (fd) => (existsSync(`/proc/self/fd/${fd}`) ? readlinkSync(`/proc/self/fd/${fd}`) : "");
    const openFiles = () =>
      readdirSync("/proc/self/fd")
        .map(target)
        .filter((file) => file.startsWith(folder));
    const large = save(
      "deflated.xlsx",
      zipSync({ ...parts, padding: [new Uint8Array(3e6), { level: 0 }] }, { level: 1 }),
    );
    for (const file of [path, large]) {
      await openWorkbook(file);
      expect(openFiles()).toEqual([]);
      await expect(toMarkdown(file, { limits: { maxCells: 9 } })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
      expect(openFiles()).toEqual([]);
      await streamRows(file).next();
      await expect.poll(openFiles).toEqual([]);
    }
  });
});
