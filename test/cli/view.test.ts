import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { bold, formatted, xlsx } from "../../fixtures/xlsx.js";
import { openWorkbook } from "../../src/index.js";
import { formatRange } from "../../src/model/address.js";
import { dataOf as dataOfSheet } from "../../src/model/sheet.js";
import { drawnArea } from "../../src/view/drawn-area.js";
import type { ViewData } from "../../src/view/view-data.js";
import { folderOf, jsonLines, sheetchunk } from "./run.js";

/** What the page is given to draw. test/services looks at the drawing. */
function dataOf(args: string[], input?: Uint8Array | string): ViewData {
  const { stdout } = sheetchunk(["view", ...args], { input });
  return JSON.parse(/id="workbook">(.*?)<\/script>/s.exec(stdout)?.[1] ?? "");
}

test("the page holds the chunks that the same flags give", () => {
  const args = [SAMPLE_PATH, "--max-tokens", "90", "--format", "records", "--metadata", "team=ports"];
  const shown = dataOf(args).sheets.flatMap(({ chunks }) => chunks);
  expect(shown).toMatchObject(jsonLines(sheetchunk(["chunks", ...args]).stdout));
});

test("cells reach the page as the flags ask, even one that would end its script, and tokens are summed", () => {
  const book = xlsx([
    ["Tag", "Share"],
    ["</script>", formatted(0.075, "0.0%")],
    ["<!--", formatted(0.5, "0.0%")],
  ]);
  const [{ cells, chunks, tokenCount }] = dataOf(["-", "--values", "raw", "--max-rows", "1"], book).sheets;
  expect(cells.map(({ text }) => text)).toEqual(["Tag", "Share", "</script>", "0.075", "<!--", "0.5"]);
  expect(tokenCount).toBe(chunks[0].tokens + chunks[1].tokens);
});

test("rows past a sheet's share of cells are not drawn, and are said to be missing", async () => {
  const workbook = await openWorkbook(
    xlsx([
      ["Port", "Trips"],
      ["Oban", 12],
      ["Uig", 9],
      ["Wick", 4],
    ]),
  );
  expect(drawnArea(dataOfSheet(await workbook.sheet(0)), 4)).toMatchObject({
    rows: [1, 2],
    omissions: ["Rows 3 to 4 are not drawn."],
  });
});

test("a chunk of some columns draws on their headers and on its rows' labels", () => {
  const months = Array.from({ length: 40 }, (_, at) => `Month ${at + 1}`);
  const rows = [["Port", ...months].map(bold), ...["Oban", "Uig"].map((port) => [port, ...months.map((_, at) => at)])];
  const { rect, context } = dataOf(["-", "--max-tokens", "100"], xlsx(rows)).sheets[0].chunks.at(-1);
  expect(rect).toMatchObject({ top: 2, bottom: 3, right: 41 });
  expect(context.map(formatRange)).toEqual([formatRange({ ...rect, top: 1, bottom: 1 }), "A1", "A2:A3"]);
});

test("long runs of empty rows and columns are not drawn", () => {
  const [{ rows, columns, cells, omissions }] = dataOf(["fixtures/cases/far-corner.xlsx"]).sheets;
  expect(cells.at(-1)).toMatchObject({ row: 1_048_575, column: 16_384 });
  expect(rows.length + columns.length).toBeLessThan(20);
  expect(omissions).toEqual([]);
});

test("columns past the cap, and cells outside a range, are said to be missing", () => {
  const line = (start: string) => Array.from({ length: 310 }, (_, at) => start + at).join();
  expect(dataOf(["-"], `${line("C")}\n${line("")}`).sheets[0].omissions[0]).toBe("Columns KO to KX are not drawn.");
  expect(dataOf([SAMPLE_PATH, "--range", "Traffic!A3:C7"]).sheets[0].omissions).toEqual([
    "Only the range Traffic!A3:C7 was read.",
  ]);
});

test("--out never overwrites the workbook, and makes a folder that is missing", () => {
  const folder = folderOf({ "stock.csv": "a,b\n1,2\n" });
  const path = join(folder, "stock.csv");
  expect(sheetchunk(["view", path, "--out", `${folder}/./stock.csv`])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("one of the inputs"),
  });
  expect(readFileSync(path, "utf8")).toBe("a,b\n1,2\n");
  expect(sheetchunk(["view", path, "--out", join(folder, "new/page.html")]).status).toBe(0);
  expect(readFileSync(join(folder, "new/page.html"), "utf8")).toContain("stock");
});
