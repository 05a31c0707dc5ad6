import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as SheetJS from "@e965/xlsx";
import { RecursiveCharacterTextSplitter } from "@langchain/classic/text_splitter";
import { fromMarkdown } from "mdast-util-from-markdown";
import { describe, expect, test } from "vitest";
import { SAMPLE_PATH } from "../fixtures/sample.js";
import { jsonLines, sheetchunk } from "./cli/run.js";

/** In these pages every js block is run, and a text block right after a js or sh block is what that block prints. */
const PAGES = [
  "README.md",
  "docs/cli.md",
  "docs/frameworks.md",
  "docs/query.md",
  "docs/formulas.md",
  "docs/agents.md",
  "docs/api.md",
  "docs/overrides.md",
  "docs/chunks.md",
  "docs/search.md",
  "docs/records.md",
  "docs/prompts.md",
];

function blocksOf(page: string) {
  const nodes = fromMarkdown(readFileSync(page, "utf8")).children;
  return nodes.flatMap((node, at) => {
    if (node.type !== "code") return [];
    const next = nodes[at + 1];
    const output = next?.type === "code" && next.lang === "text" ? next.value : undefined;
    return [{ language: node.lang, code: node.value, line: node.position?.start.line, output }];
  });
}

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
      const { stdout, stderr } = sheetchunk(code.split(" ").slice(1));
      expect((stdout + stderr).trimEnd()).toBe(output);
    });
  }
});

const ALL_PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test.each(ALL_PAGES)("the links of %s lead to files", (page) => {
  const prose = readFileSync(page, "utf8").replace(/`[^`\n]*`/g, "");
  const targets = prose.match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

describe("the README's first screen", () => {
  const first = (language: string) => blocksOf("README.md").find((block) => block.language === language)?.code ?? "";

  test("the piece before is what SheetJS's CSV and LangChain's splitter give", async () => {
    const csv = SheetJS.utils.sheet_to_csv(SheetJS.read(readFileSync(SAMPLE_PATH)).Sheets.Traffic);
    const pieces = await new RecursiveCharacterTextSplitter({ chunkSize: 200, chunkOverlap: 0 }).splitText(csv);
    expect(first("csv")).toBe(pieces[1]);
  });

  test("the chunk after, and its range, are what its command gives", () => {
    const args = /^node dist\/cli\.js (.*?) +#/m.exec(first("sh"))?.[1].split(" ") ?? [];
    const { text, metadata } = jsonLines(sheetchunk(args).stdout)[1];
    expect(first("markdown")).toBe(text);
    expect(readFileSync("README.md", "utf8")).toContain(`cites \`${metadata.sheet}!${metadata.range}\``);
  });
});
