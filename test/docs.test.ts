import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as SheetJS from "@e965/xlsx";
import { RecursiveCharacterTextSplitter } from "@langchain/classic/text_splitter";
import { describe, expect, test } from "vitest";
import { SAMPLE_PATH } from "../fixtures/sample.js";
import { jsonLines, sheetchunk } from "./cli/run.js";
import { argumentsOf, blocksOf, brokenLinksOf, pagesOf } from "./support/manual.js";

/** In these pages every js block is run, and a text block right after a js or sh block is what that block prints. */
const PAGES = [
  "README.md",
  "docs/recipes.md",
  "docs/layout.md",
  "docs/cli.md",
  "docs/frameworks.md",
  "docs/query.md",
  "docs/formulas.md",
  "docs/agents.md",
  "docs/drafts.md",
  "docs/api.md",
  "docs/overrides.md",
  "docs/chunks.md",
  "docs/search.md",
  "docs/records.md",
  "docs/prompts.md",
  "docs/edit.md",
  "docs/write.md",
];

describe.each(PAGES)("%s", (page) => {
  const blocks = blocksOf(page);

  for (const { code, line, output = "" } of blocks.filter(({ language }) => language === "js")) {
    test(`the program on line ${line} prints what is shown`, () => {
      const env = { ...process.env, FORCE_COLOR: undefined };
      const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], { encoding: "utf8", env });
      expect(printed.trimEnd()).toBe(output);
    });
  }

  for (const { code, output } of blocks.filter(({ language, output }) => language === "sh" && output)) {
    test(`\`${code}\` prints what is shown`, () => {
      const { stdout, stderr } = sheetchunk(argumentsOf(code));
      expect((stdout + stderr).trimEnd()).toBe(output);
    });
  }
});

test.each(pagesOf("."))("the links of %s lead to files and headings", (page) => {
  expect(brokenLinksOf(page)).toEqual([]);
});

describe("the README's comparison", () => {
  const first = (language: string) => blocksOf("README.md").find((block) => block.language === language)?.code ?? "";

  test("the piece before is what SheetJS's CSV and LangChain's splitter give", async () => {
    const csv = SheetJS.utils.sheet_to_csv(SheetJS.read(readFileSync(SAMPLE_PATH)).Sheets.Traffic);
    const pieces = await new RecursiveCharacterTextSplitter({ chunkSize: 200, chunkOverlap: 0 }).splitText(csv);
    expect(first("csv")).toBe(pieces[1]);
  });

  test("the chunk after, and its range, are what its budget gives", () => {
    const [, maxTokens] = /With `maxTokens: (\d+)`/.exec(readFileSync("README.md", "utf8"));
    const { text, metadata } = jsonLines(sheetchunk(["chunks", SAMPLE_PATH, "--max-tokens", maxTokens]).stdout)[1];
    expect(first("markdown")).toBe(text);
    expect(readFileSync("README.md", "utf8")).toContain(`cites \`${metadata.sheet}!${metadata.range}\``);
  });
});
