import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { AGILE_METHODS, lockAgile, lockStandard } from "../../fixtures/locked.js";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { formula, xlsx } from "../../fixtures/xlsx.js";
import * as library from "../../src/index.js";
import { folderOf } from "../cli/run.js";
import { loadSamples } from "../fuzz/samples.js";
import { withChromium } from "./chromium.js";
import { type App, BARE_PAGE, serveApp } from "./vite-app.js";

const visit = withChromium();
const ferries = { name: "ferries.xlsx", bytes: readFileSync(SAMPLE_PATH) };
const password = "sesame";

interface Upload {
  name: string;
  bytes: Uint8Array;
}

/** One call on a File, with its warnings or its error. The same function runs in Node and in the page. */
async function outcome([name, base64, method, args]: [string, string, string, unknown[]], api = globalThis.sheetchunk) {
  const file = new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name);
  const warnings = [];
  const options = { ...(args.at(-1) as object), onWarning: (warning) => warnings.push(warning) };
  try {
    return JSON.stringify({ result: await api[method](file, ...args.slice(0, -1), options), warnings });
  } catch (error) {
    return JSON.stringify({ code: error instanceof api.SheetchunkError && error.code, message: error.message });
  }
}

const callOf = ({ name, bytes }: Upload, method: string, args: unknown[]) =>
  [name, Buffer.from(bytes).toString("base64"), method, args] as [string, string, string, unknown[]];

async function inPage(page: Page, upload: Upload, method: string, ...args: unknown[]) {
  return JSON.parse(await page.evaluate(outcome, callOf(upload, method, args)));
}

async function expectAsInNode(page: Page, upload: Upload, method: string, ...args: unknown[]) {
  const expected = JSON.parse(await outcome(callOf(upload, method, args), library));
  expect(await inPage(page, upload, method, ...args), `${method} of ${upload.name}`).toEqual(expected);
  return expected;
}

describe.each(["build", "dev"] as const)("under vite %s", (command) => {
  let example: App;
  let bare: App;
  beforeAll(async () => {
    example = await serveApp(command, "examples/browser");
    bare = await serveApp(command, BARE_PAGE);
  });
  afterAll(() => Promise.all([example?.close(), bare?.close()]));

  test("the example reads an upload as Node does, and fetches the tokenizer only to count", async () => {
    const { page, requests } = await visit(example.url);
    const texts = async (status: RegExp) => {
      await page.getByRole("status").getByText(status).waitFor();
      return page.locator("pre").allTextContents();
    };
    const tokenizers = () => requests.filter((url) => url.includes("k_base"));

    await page.getByLabel("File").setInputFiles(SAMPLE_PATH);
    expect(await texts(/characters/)).toEqual([await library.toMarkdown(SAMPLE_PATH)]);
    expect(tokenizers()).toEqual([]);

    await page.getByRole("combobox").selectOption("chunks");
    expect(await texts(/chunks/)).toEqual((await library.toChunks(SAMPLE_PATH)).map(({ text }) => text));
    expect(tokenizers()).toEqual([expect.stringContaining("cl100k_base")]);

    await page.getByRole("combobox").selectOption("prompt");
    expect(await texts(/tokens/)).toEqual([(await library.toPrompt(SAMPLE_PATH, { maxTokens: 512 })).text]);
    expect(requests.filter((url) => !url.startsWith(example.url))).toEqual([]);
  });

  test("a file that goes after it was chosen is not called damaged", async () => {
    const { page } = await visit(example.url);
    const path = join(folderOf({ "gone.csv": "a,b\n1,2\n" }), "gone.csv");
    await page.getByLabel("File").setInputFiles(path);
    await page.getByText(/characters/).waitFor();
    rmSync(path);
    await page.getByRole("combobox").selectOption("chunks");
    await page.getByText(/gone\.csv: .* choose it again\. \[FILE_UNREADABLE\]/).waitFor();
  });

  test("every format gives Node's chunks, with the same counts and ids", async () => {
    const { page } = await visit(bare.url);
    const long = xlsx([["Id", "Text"], ...Array.from({ length: 6000 }, (_, at) => [at, `Straße ${at * at} 東京`])]);
    const uploads = [
      ...(await loadSamples()),
      { name: "long.xlsx", bytes: long },
      { name: "gbk.csv", bytes: readFileSync("fixtures/cases/gbk.csv") },
      { name: "standard.xlsx", bytes: lockStandard(ferries.bytes, password), options: { password } },
    ];
    for (const upload of uploads) {
      const { result } = await expectAsInNode(page, upload, "toChunks", { ...upload.options, maxTokens: 200 });
      expect(result.length).toBeGreaterThan(0);
    }
  });

  test("the other functions give what they give in Node", async () => {
    const { page } = await visit(bare.url);
    expect(await page.evaluate("Object.keys(sheetchunk).sort()")).toEqual(Object.keys(library).sort());
    for (const [method, ...args] of [
      ["toText", { formulas: "explain" }],
      ["toChunks", { tokenizer: "gpt-4o", maxTokens: 80, boundaries: "stable" }],
      ["toPrompt", { maxTokens: 300, question: "How many cars does Petrel take?" }],
      ["toRecords", { table: "Fares" }],
      ["describe", {}],
      ["find", "Arran", {}],
      ["query", "SELECT count(*) FROM Traffic", {}],
      ["trace", "Charter!B9", {}],
      ["mapFormulas", {}],
      ["calculate", { set: { "Charter!B6": 8 }, get: ["Charter!B9"] }],
    ] as [string, ...unknown[]][]) {
      expect(await expectAsInNode(page, ferries, method, ...args)).toHaveProperty("result");
    }
  });

  test("a damaged file fails as in Node", async () => {
    const { page } = await visit(bare.url);
    const cut = { name: "cut.xlsx", bytes: ferries.bytes.subarray(0, 2000) };
    expect(await expectAsInNode(page, cut, "toMarkdown", {})).toMatchObject({ code: "CORRUPT_FILE" });
  });

  test("a path and DES say that they need Node", async () => {
    const { page } = await visit(bare.url);
    const des = { name: "des.xlsx", bytes: lockAgile(ferries.bytes, password, AGILE_METHODS.tripleDes) };
    expect(await page.evaluate("sheetchunk.toMarkdown('a.xlsx').catch((error) => error.code)")).toBe("NEEDS_NODE");
    expect(await inPage(page, des, "toMarkdown", { password })).toMatchObject({ code: "NEEDS_NODE" });
  });

  test("a locked ods file says what it needs on a page without Web Crypto", async () => {
    const { page } = await visit(bare.url);
    await page.evaluate("delete Crypto.prototype.subtle");
    const locked = { name: "locked.ods", bytes: readFileSync("fixtures/ods/locked-aes.ods") };
    expect(await inPage(page, locked, "toMarkdown", { password })).toMatchObject({ code: "NEEDS_NODE" });
  });

  test("a missing result is calculated, and the engine is fetched only for one that takes it", async () => {
    const { page, requests } = await visit(bare.url);
    const calculated = async (text: string) => {
      const upload = { name: "unsaved.xlsx", bytes: xlsx([[20, 22, formula(text)]]) };
      const { result } = await inPage(page, upload, "toText", {});
      return [result.trim().split("\t").at(-1), requests.filter((url) => /ironcalc|sqlite/.test(url)).length];
    };
    expect(await calculated("SUM(A1:B1)")).toEqual(["42", 0]);
    expect(await calculated("BITXOR(A1,B1)")).toEqual(["2", 1]);
  });

  test("Vite complains of nothing but the size of the tokenizers' tables and the engines", () => {
    expect([...example.warnings, ...bare.warnings].filter((text) => !text.includes("larger than 500 kB"))).toEqual([]);
  });
});
