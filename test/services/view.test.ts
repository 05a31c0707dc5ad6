import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Page } from "playwright-core";
import { expect, test } from "vitest";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import { toChunks } from "../../src/index.js";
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
