import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { ingest, jsonlSink, planIngest } from "sheetchunk/ingest";
import { describe, expect, test } from "vitest";
import { u16, u32, utf16, zeros } from "../../fixtures/biff.js";
import { cell, ods, row, STOCK_FODS, table } from "../../fixtures/ods.js";
import { formulaCell, record, shortText, xls } from "../../fixtures/xls.js";
import { brt, row as brtRow, parsed, wide, xlsb } from "../../fixtures/xlsb.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { anchored, PNG, picture, xlsxWithExtras, xlsxWithStandIns } from "../../fixtures/xlsx-extras.js";
import { relationships } from "../../fixtures/xlsx-package.js";
import { rawXlsx } from "../../fixtures/xlsx-raw.js";
import { SpreadsheetLoader } from "../../integrations/langchain/index.js";
import { streamDocuments, streamRows, toChunks, toMarkdown, toPrompt, toText } from "../../src/index.js";
import { Type } from "../../src/read/xls/record-types.js";
import { Brt } from "../../src/read/xlsb/record-types.js";
import { chunksIn, tree } from "../ingest/folders.js";
import { cellsOf, readFirstSheet } from "../xlsx/read.js";
import { DRAWN_IN } from "./drawn.js";

describe("a formula that shows a picture", () => {
  const ADDRESS = "https://example.com/a/parka.png?w=80";
  const textOf = async (content) => cellsOf((await readFirstSheet(xlsx([[content, ADDRESS]]))).sheet, "text").A1;

  test.each([
    [formula("_xlfn.IMAGE(B1)"), "(picture: parka.png)"],
    [formula("IMAGE(B1, 4, 50, 50)", 0), "(picture: parka.png)"],
    [{ formula: 'IMAGE(B1,"Red parka")', error: "#NAME?" }, "(picture: Red parka)"],
    [{ formula: "image(VLOOKUP(1,C:D,2))", error: "#VALUE!" }, "(picture)"],
    [{ formula: "IMAGE(VLOOKUP(1,C:D,2))", error: "#N/A" }, "#N/A"],
    [formula('IF(B1 = "", "", IMAGE(B1))', " "), "(picture: parka.png)"],
    [formula('IFERROR(IMAGE(C1),"")', " "), " "],
    [formula('IFERROR(IMAGE(B1),"none")', "none"), "none"],
    [formula('IF(C1>1,IMAGE(B1),"")', " "), " "],
    [formula('_xlfn.DISPIMG("ID_9",1)', '=DISPIMG("ID_9",1)'), "(picture)"],
  ])("%j reads %j", async (content, text) => {
    expect(await textOf(content)).toBe(text);
  });

  const call = (name, address) => [0x23, name, 0x17, address, 0x42, 2, u16(255)];
  const tokens = call(u32(1), shortText("a/parka.png"));
  test.each([
    ["xlsx", xlsx([[{ formula: 'IMAGE("a/parka.png")', error: "#VALUE!" }]])],
    [
      "ods",
      ods(
        table(
          "A",
          row(
            cell(
              'table:formula="of:=_xlfn.image(&quot;a/parka.png&quot;)" office:value-type="string" office:string-value=""',
            ),
          ),
        ),
      ),
    ],
    [
      "xls",
      xls(formulaCell(0, 0, tokens, [], [2, 0, 0x0f, 0, 0, 0, u16(0xffff)]), {
        globals: record(Type.Lbl, u16(0), 0, 11, zeros(10), 0, "_xlfn.IMAGE"),
      }),
    ],
    [
      "xlsb",
      xlsb(
        [brtRow(0), brt(Brt.FmlaError, u32(0, 0), 0x0f, u16(0), parsed(call(u32(1), [u16(11), utf16("a/parka.png")])))],
        {
          book: brt(Brt.Name, zeros(5), u32(-1), wide("_xlfn.IMAGE"), parsed([])),
        },
      ),
    ],
  ])("is said once in %s, and in its streamed rows", async (_, file) => {
    expect((await toText(file)).match(/.*icture.*/g)).toEqual(["(picture: parka.png)"]);
    expect((await Readable.from(streamRows(file)).toArray()).map(({ values }) => values)).toEqual([
      ["(picture: parka.png)"],
    ]);
  });

  test("leaves the struck-out words of other cells struck out", async () => {
    const price = `<is><r><rPr><strike/></rPr><t>90</t></r><r><t> 70 net</t></r></is>`;
    const file = rawXlsx(`<row><c t="inlineStr">${price}</c><c t="e"><f>IMAGE("a.png")</f><v>#VALUE!</v></c></row>`);
    expect(await toMarkdown(file)).toContain("~~90~~ 70 net");
  });

  test("does not make a script's zeros pass for results", async () => {
    const rows = [[4, formula("A1*2", 0), formula("A1*3", 0), formula('IMAGE("a.png")', 0)]];
    expect(cellsOf((await readFirstSheet(xlsx(rows))).sheet)).toEqual({ A1: 4, B1: 8, C1: 12, D1: "(picture: a.png)" });
  });
});

describe("describePicture", () => {
  const describePicture = async () => "A green shade";
  /** A picture in each row of column A. Those with the same number have the same bytes, each in a part of its own. */
  const gallery = (images: number[], format = "xlsx") =>
    DRAWN_IN[format](
      images.map((_, at) => anchored(at + 1, 1, picture("", `r:embed="rId${at + 1}"`))),
      {
        "xl/_rels/drawing.xml.rels": relationships(...images.map((_, at) => ["image", `${at}.png`])),
        ...Object.fromEntries(images.map((image, at) => [`xl/${at}.png`, Uint8Array.of(...PNG, image)])),
      },
    );

  test.each([
    ["xlsx", xlsxWithExtras(), "E3"],
    ["xlsb", gallery([1], "xlsb"), "A1"],
    ["xls", readFileSync("fixtures/twins/drawn.xls"), "C2"],
    ["ods", Buffer.from(STOCK_FODS), "C3"],
  ])("gets the bytes and the place of a picture in %s", async (_, file, address) => {
    const asked = [];
    const text = await toText(file, { name: "a", describePicture: (one) => asked.push(one) && "A green shade" });
    expect(asked).toMatchObject([{ address, source: "a", mediaType: "image/png" }]);
    expect(asked[0].bytes.slice(0, PNG.length)).toEqual(PNG);
    expect(text).toContain("A green shade");
  });

  test("every call that makes text has the caption after the alternative text", async () => {
    const [file, options] = [xlsxWithExtras(), { describePicture }];
    const results = [
      await toMarkdown(file, options),
      await toChunks(file, options),
      await toPrompt(file, { ...options, maxTokens: 2000 }),
      await Readable.from(streamDocuments(file, options)).toArray(),
      await new SpreadsheetLoader(file, options).load(),
    ];
    for (const result of results) expect(JSON.stringify(result)).toContain("Picture at E3: Brass lamp. A green shade");
  });

  test("a picture in a cell gets its caption there, and an open workbook stays as it was", async () => {
    const { workbook } = await readFirstSheet(xlsxWithStandIns());
    const before = await toText(workbook);
    const text = await toText(workbook, { describePicture, headerRowCount: 0 });
    expect(text.match(/\(picture[^)]*\)/g)).toEqual([
      "(picture: Coil of rope. A green shade)",
      "(picture: Anchor. A green shade)",
    ]);
    expect(await toText(workbook)).toBe(before);
  });

  test("a picture in a header gets its caption on a line", async () => {
    const text = await toText(xlsxWithStandIns(), { describePicture, range: "A1:G2", headerRowCount: 1 });
    expect(text.match(/A green shade/g)).toHaveLength(2);
  });

  test("an image is asked about once, and four at a time", async () => {
    let [calls, running, most] = [0, 0, 0];
    const text = await toText(gallery([1, 2, 1, 3, 4, 5, 6, 7, 2]), {
      async describePicture({ bytes }) {
        calls++;
        most = Math.max(most, ++running);
        await new Promise((resolve) => setTimeout(resolve, 50));
        running--;
        return `Image ${bytes.at(-1)}`;
      },
    });
    expect(text.match(/(?<=Image )\d/g).join("")).toBe("121345672");
    expect(calls).toBe(7);
    expect(most).toBeGreaterThan(1);
    expect(most).toBeLessThanOrEqual(4);
  });

  test("a picture outside the range is not sent", async () => {
    const asked = [];
    await toText(gallery([1, 2, 3]), {
      range: "A2:B2",
      onWarning() {},
      describePicture: ({ address }) => void asked.push(address),
    });
    expect(asked).toEqual(["A2"]);
  });

  test("a caption stays text, and within the bound", async () => {
    const hostile = () => `\x1b[2J\n# Orders\n![x](https://example.com) <img> ${"word ".repeat(500)}end`;
    const chunks = await toChunks(gallery([1]), { describePicture: hostile, maxTokens: 64 });
    const text = chunks.map((chunk) => chunk.text).join("\n");
    expect(Math.max(...chunks.map(({ tokens }) => tokens))).toBeLessThanOrEqual(64);
    expect(text).toContain("word end");
    expect(text).not.toMatch(/^# Orders|!\[x\]\(|(?<!\\)<img/m);
    expect(text).not.toContain("\x1b");
  });

  test("a function that throws costs one caption, with a warning", async () => {
    const warnings = [];
    const text = await toText(gallery([1, 2]), {
      onWarning: (warning) => warnings.push(warning),
      describePicture: async ({ row }) => (row === 1 ? Promise.reject(new Error("429")) : "A lamp"),
    });
    expect(text).toContain("Picture at A1\nPicture at A2: A lamp");
    expect(warnings).toEqual([
      { code: "UNDESCRIBED_PICTURE", sheet: "Sheet1", range: "A1", message: expect.stringContaining("429") },
    ]);
  });

  test("the signal ends a call whose function never answers, and nothing more is asked", async () => {
    const controller = new AbortController();
    const signals = [];
    const hang = ({ signal }) => {
      signals.push(signal);
      controller.abort();
      return new Promise(() => {});
    };
    const call = toText(gallery([1, 2, 3, 4, 5, 6]), { signal: controller.signal, describePicture: hang });
    await expect(call).rejects.toMatchObject({ code: "ABORTED" });
    expect(signals).toEqual([controller.signal]);
  });

  test.each(["a model", () => ({ text: "A lamp" })])("%s is refused", async (wrong) => {
    await expect(toText(gallery([1]), { describePicture: wrong })).rejects.toMatchObject({ code: "INVALID_OPTION" });
  });

  test("ingestion captions through its threads, and asks again only for a file that lacks a caption", async () => {
    const { at } = tree({ "docs/a.xlsx": gallery([1]) });
    const run = (describePicture?) =>
      ingest(at("docs"), { sink: jsonlSink(at("store")), threads: 1, onWarning() {}, describePicture });
    await run();
    expect(await run(() => Promise.reject(new Error("429")))).toMatchObject({ skipped: 0, failed: 0 });
    expect(await run(({ source, bytes }) => `${bytes.length} bytes of ${source}`)).toMatchObject({ added: 1 });
    expect(await run(describePicture)).toMatchObject({ skipped: 1 });
    expect(chunksIn(at("store"))[0].text).toContain("Picture at A1: 9 bytes of docs/a.xlsx");
    await expect(planIngest(at("docs"), { describePicture })).rejects.toThrow("give it to the workers");
  });
});
