import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Page } from "playwright-core";
import { expect, test } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { describe, toChunks } from "../../src/index.js";
import { folderOf, sheetchunk } from "../cli/run.js";
import { withChromium } from "./chromium.js";

const visit = withChromium();
const ferries = readFileSync(SAMPLE_PATH);
const CHOSEN = '[role="option"][aria-selected="true"]';

function view(input: Uint8Array | string, flags: string[], options?: BrowserContextOptions) {
  const path = join(folderOf({}), "page.html");
  expect(sheetchunk(["view", "-", "--name", "ferries.xlsx", "--out", path, ...flags], { input }).status).toBe(0);
  return visit(pathToFileURL(path).href, options);
}

const viewFerries = (options?: BrowserContextOptions) => view(ferries, ["--max-tokens", "150"], options);
const text = (page: Page, selector: string) => page.locator(selector).textContent();

/** The cells whose middles lie under the elements of a selector, as the page has drawn them. */
function cellsUnder(page: Page, selector: string): Promise<string> {
  return page.locator(selector).evaluateAll((covers) => {
    const boxes = covers.map((cover) => cover.getBoundingClientRect());
    const isCovered = ({ x, y, width, height }: DOMRect) => {
      const [across, down] = [x + width / 2, y + height / 2];
      return boxes.some(
        ({ left, right, top, bottom }) => across > left && across < right && down >= top && down < bottom,
      );
    };
    const cells = [...document.querySelectorAll(".cell")].filter((cell) => isCovered(cell.getBoundingClientRect()));
    return cells.map(({ id }) => id).join(" ");
  });
}

test("choosing a chunk shows its exact text and metadata, and lights its cells and their context", async () => {
  const { page } = await viewFerries();
  const [, second] = await toChunks(ferries, { name: "ferries.xlsx", maxTokens: 150 });
  await page.getByRole("option").nth(1).click();
  expect(await text(page, `${CHOSEN} pre`)).toBe(second.text);
  expect(await text(page, `${CHOSEN} .tokens`)).toBe(`${second.tokens} tokens`);
  expect(await page.locator("dd").allTextContents()).toEqual(expect.arrayContaining([second.id, "A3:F4"]));
  expect(await cellsUnder(page, ".outline.chosen")).toMatch(/^A8 A9 B9 .* F11$/);
  expect(await cellsUnder(page, ".context")).toBe("A1 A3 B3 D3 F3 B4 C4 D4 E4");
});

test("each part of a table lies on its tint", async () => {
  const { page } = await viewFerries();
  await page.locator("#A13").waitFor();
  const roles = ["title", "header", "section", "total", "note"];
  expect(await Promise.all(roles.map((role) => cellsUnder(page, `.tint.${role}`)))).toEqual([
    "A1",
    "A3 B3 D3 F3 B4 C4 D4 E4",
    "A5 A8",
    "A11 B11 C11 D11 E11 F11",
    "A13",
  ]);
});

test("choosing a cell shows its chunk, its formula and what it was taken for", async () => {
  const { page } = await viewFerries();
  await page.locator("#F9").click();
  expect(await text(page, `${CHOSEN} .range`)).toBe("A8:F11");
  expect(await text(page, ".formula")).toBe("=(D9+E9)/(B9+C9)-1");
  await page.locator("#B3").click();
  expect(await text(page, ".cell-bar")).toContain("Header · repeated in 2 chunks");
});

test("the keyboard reaches sheets, cells and chunks", async () => {
  const { page } = await viewFerries();
  const after = async (keys: string) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    return [await text(page, '[role="tab"][aria-selected="true"]'), await text(page, ".address")].join(" ");
  };
  await page.getByRole("tab").first().focus();
  expect(await after("ArrowRight")).toMatch(/^Fleet\d A3:E/);
  expect(await after("[ j")).toMatch(/^Traffic\d A8:F11/);
  await page.getByRole("grid").focus();
  // The merged B3:C3 is one step.
  expect(await after("Control+Home ArrowDown ArrowDown ArrowRight ArrowRight")).toMatch(/ D3$/);
  expect(await after("Tab Home ArrowDown")).toMatch(/ A8:F11$/);
});

test("the page follows the system's colours, until its button is pressed", async () => {
  const { page } = await viewFerries({ colorScheme: "dark" });
  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]));
  expect(await red()).toBeLessThan(40);
  await page.getByLabel("Switch between light and dark").click();
  expect(await red()).toBeGreaterThan(220);
});

test("on a phone the panes are stacked, and both are in sight", async () => {
  const { page } = await viewFerries({ viewport: { width: 380, height: 700 } });
  const [grid, list] = await Promise.all(["grid", "listbox"].map((role) => page.getByRole(role).boundingBox()));
  expect(list.y).toBeGreaterThan(grid.y + grid.height);
  expect(await page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]")).toEqual([380, 700]);
});

test("a workbook's text is only ever text, and the page makes no request", async () => {
  const markup = [
    "</script><script>document.title='run'</script>",
    "<img src=missing.png>",
    "<!--<script>",
    "$& $' &lt;",
  ];
  const book = xlsx([
    { name: "<b>Tab", rows: [["Name", "Count"], ...markup.map((cell) => [cell, formula('"<i>"&1', "<i>1")])] },
    { name: "<u>Hidden", state: "hidden", rows: [[1]] },
  ]);
  const { page, requests } = await view(book, ["--name", "<s>.xlsx", "--metadata", "range=<q>", "--format", "text"]);
  await page.locator("#B2").click();
  await page.getByRole("button", { name: "1 warning" }).click();
  expect(await page.locator("#warnings").innerText()).toMatch(/HIDDEN_SHEET\n.*<u>Hidden.*--include-hidden/);
  expect(await Promise.all(markup.map((_, at) => text(page, `#A${at + 2}`)))).toEqual(markup);
  expect(await page.locator("img, b, i, u, s, q").count()).toBe(0);
  expect(await page.title()).toBe("<s>.xlsx · sheetchunk");
  expect(requests).toEqual([page.url()]);
});

test("its policy refuses a request even to a script in the page", async () => {
  const { page, complaints } = await viewFerries();
  await expect(page.evaluate(() => fetch("data:,open"))).rejects.toThrow();
  await expect.poll(() => complaints.join()).toContain("Content Security Policy");
  await page.close();
  complaints.length = 0;
});

test("a huge sheet has elements only for what is in sight, and says what is not drawn", async () => {
  const rows = Array.from({ length: 30_000 }, (_, at) => `Item ${at + 2},${at},${at % 7}`);
  const { page } = await view(`Item,Count,Bin\n${rows.join("\n")}`, []);
  expect(await text(page, ".omissions")).toMatch(/^Rows 2,001 to 30,001 are not drawn\. \d+ of \d+ chunks are listed/);
  await page.getByRole("grid").press("Control+End");
  expect(await text(page, "#A2000")).toBe("Item 2000");
  expect(await text(page, `${CHOSEN} pre`)).toContain("| Item 2000 |");
  expect(await page.locator(".cell").count()).toBeLessThan(500);
  const [card, list] = await Promise.all([CHOSEN, ".chunks"].map((selector) => page.locator(selector).boundingBox()));
  expect(Math.abs(card.y - list.y)).toBeLessThan(list.height);
});

test("an empty sheet says so", async () => {
  const { page } = await view(xlsx([{ name: "Cover", rows: [] }]), []);
  expect(await text(page, ".cell-bar")).toBe("This sheet is empty.");
});

const STOCK = xlsx([
  {
    name: "Stock",
    rows: [
      ["Part", "Count", "Depot", "Staff"],
      ["Bolt", 40, "Oban", 3],
      ["Nut", 75, "Wick", 5],
    ],
    hiddenColumns: [2],
  },
  { name: "Notes", rows: [["Counted in May"]] },
]);
const layoutFlag = (layout: object) => ["--layout", join(folderOf({ "a.json": JSON.stringify(layout) }), "a.json")];
const draftedLayout = async (page: Page) => JSON.parse(await page.getByLabel("Layout as JSON").inputValue());

test("each region shows its confidence, and hidden columns and ignored cells are drawn as such", async () => {
  const layout = { sheets: { Stock: { tables: [{ range: "C1:D3" }], ignore: ["A3:B3"] } } };
  const { page } = await view(STOCK, layoutFlag(layout));
  const [detected] = (await describe(STOCK, { layout, onWarning: () => {} })).sheets[0].regions;
  expect(await page.getByRole("toolbar", { name: "Regions" }).getByRole("button").allTextContents()).toEqual([
    expect.stringContaining(`${detected.range} confidence ${detected.confidence.toFixed(2)}`),
    "Table C1:D3 marked",
  ]);
  await page.locator("#B2").click();
  expect(await text(page, ".cell-bar")).toContain("hidden column");
  expect(await cellsUnder(page, ".body .hatched")).toBe("B1 B2");
  await page.locator("#A2").click();
  await page.keyboard.press("ArrowDown");
  expect(await text(page, ".cell-bar")).toContain("Ignored");
});

test("chunks can be shown as tables, in which each cell's text stays text", async () => {
  const texts = ["<img src=missing.png>", "a | b \\", "two\nlines<br>", "**bold** [link](x) &lt;", "\\| ---"];
  const { page, requests } = await view(xlsx([["Name", "Count"], ...texts.map((cell, at) => [cell, at])]), []);
  await page.getByRole("button", { name: "Chunks as tables" }).click();
  expect(await page.locator(`${CHOSEN} th`).allTextContents()).toEqual(["Name", "Count"]);
  expect(await page.locator(`${CHOSEN} td`).allTextContents()).toEqual(texts.flatMap((cell, at) => [cell, `${at}`]));
  expect(await page.locator("img, a, strong, br").count()).toBe(0);
  expect(requests).toEqual([page.url()]);
  await page.getByRole("button", { name: "Chunks as tables" }).click();
  expect(await text(page, `${CHOSEN} pre`)).toContain("| Name | Count |");
});

test("a table that is dragged over and copied is one that the library reads", async () => {
  const { page } = await view(STOCK, layoutFlag({ sheets: { notes: { ignore: ["A1"] } } }), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.getByRole("button", { name: "Mark a table" }).click();
  await page.locator("#D3").dragTo(page.locator("#C1"));
  await page.getByLabel("Header rows").fill("1-2");
  // These keys move among chunks and sheets anywhere else.
  await page.getByLabel("Title").pressSequentially("Kirkwall [jk]");
  expect(await cellsUnder(page, ".draft-header")).toBe("C1 D1 C2 D2");
  await page.getByRole("button", { name: "Copy JSON" }).click();
  await page.getByText("Copied.").waitFor();
  const layout = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  const table = { range: "C1:D3", headerRows: [1, 2], title: "Kirkwall [jk]" };
  expect(layout).toEqual({ sheets: { Notes: { ignore: ["A1"] }, Stock: { tables: [table] } } });
  expect((await describe(STOCK, { layout, onWarning: () => {} })).sheets[0].regions[1]).toMatchObject(table);
});

test("a mark can start from a region or the keyboard, and a wrong one cannot be copied", async () => {
  const { page } = await viewFerries();
  await page.getByRole("button", { name: "Mark a table" }).click();
  await page.getByRole("button", { name: "Table A3:F11" }).click();
  const tables = [{ range: "A3:F11", headerRows: [3, 4] }];
  expect(await draftedLayout(page)).toEqual({ sheets: { Traffic: { tables } } });

  await page.getByRole("button", { name: "Mark another" }).click();
  await page.locator("#E9").click();
  for (const key of ["Shift+ArrowRight", "Shift+ArrowDown"]) await page.keyboard.press(key);
  expect(await text(page, ".message")).toContain("E9:F10 overlaps the table A3:F11");
  expect(await page.getByRole("button", { name: "Copy JSON" }).isDisabled()).toBe(true);
  await page.getByLabel("Read as").selectOption("ignore");
  expect(await draftedLayout(page)).toEqual({ sheets: { Traffic: { tables, ignore: ["E9:F10"] } } });
  await page.getByRole("button", { name: "Remove" }).click();
  expect(await draftedLayout(page)).toEqual({ sheets: { Traffic: { tables } } });
});
