import fc from "fast-check";
import { expect, test } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { toChunks, toMarkdown } from "../../src/index.js";
import { MARKUPS } from "../../src/render/markup.js";
import { parseGfm, tablesOf, textOf } from "../support/gfm.js";
import { seeded } from "../support/seeded.js";

const PARTS = [
  ..."\\|*_~`<>[]()!#&;:=-+.@^$ \nab1é中",
  "**",
  "```",
  "---",
  "<br>",
  "<b>",
  "&amp;",
  "&#35;",
  "](",
  "![",
  "[^1]",
  "1. ",
  "- ",
  "# ",
  "http://a.b",
  "www.a.b",
  "a@b.c",
  "<!--",
];
const texts = fc
  .array(fc.constantFrom(...PARTS), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join("").trim())
  .filter(Boolean);
const { markdown } = MARKUPS;

test("a table parsed as GFM gives back its cells' texts, in a document and in chunks", async () => {
  const grids = fc.array(fc.array(texts, { minLength: 3, maxLength: 3 }), { minLength: 2, maxLength: 12 });
  const options = { range: "A:C", headerRowCount: 1 };
  await fc.assert(
    fc.asyncProperty(grids, async ([header, ...rows]) => {
      const book = xlsx([header, ...rows]);
      const expected = [header.map((text) => text.replace(/\s+/g, " ")), ...rows];
      fc.pre(!rows.some((row) => String(row) === String(header)));
      expect(tablesOf(await toMarkdown(book, options))).toEqual([expected]);
      const [chunk] = await toChunks(book, { ...options, maxTokens: 4000 });
      expect(tablesOf(chunk.text)).toEqual([expected]);
    }),
    seeded(200),
  );
});

test("a tight row gives back its cells' texts too", () => {
  const { header, row, cell } = markdown.tight;
  fc.assert(
    fc.property(fc.array(fc.oneof(texts, fc.constant("")), { minLength: 1, maxLength: 4 }), (cells) => {
      const [[, parsed]] = tablesOf(`${header(cells.map(() => "a"))}\n${row(cells.map(cell), [])}`);
      expect(parsed).toEqual(cells);
    }),
    seeded(1000),
  );
});

test("lines outside a table stay one paragraph of text", () => {
  fc.assert(
    fc.property(fc.array(texts, { minLength: 1, maxLength: 4 }), (lines) => {
      const written = lines.map((text) => markdown.line([{ text }])).join("\n");
      expect(parseGfm(written).map(textOf)).toEqual([lines.join("\n")]);
    }),
    seeded(3000),
  );
});

test("a heading keeps its text", () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(parseGfm(markdown.heading(text, 2)).map(textOf)).toEqual([text]);
    }),
    seeded(2000),
  );
});

test("a link keeps its text and goes to its target alone", () => {
  fc.assert(
    fc.property(texts, texts, texts, (text, path, after) => {
      const url = `https://example.com/${path}`;
      const cell = markdown.richCell([{ text, url }, { text: ` ${after}` }]);
      const [table] = parseGfm(`${markdown.header(["a"])}\n${markdown.row([cell], [])}`);
      const [link, ...rest] = table.children[1].children[0].children;
      expect(decodeURIComponent(link.url)).toBe(url);
      expect(link.children.map(textOf).join("")).toBe(text);
      expect(rest.map(textOf).join("")).toBe(` ${after}`);
    }),
    seeded(1000),
  );
});

test.each([
  "snake_case_name",
  "2 * 3 * 4",
  "a < b > c",
  "R&D",
  "[draft]",
  "C:\\Users\\ada",
  "~5 kg",
  "Note*",
  "#1",
  "-4.5",
])("%s needs no backslash in a cell", (text) => expect(markdown.cell(text)).toBe(text));

test("a mail address in angle brackets keeps them, even if it starts with a digit", async () => {
  const rows = [
    ["Desk", "Contact"],
    ["Night", "<24h@example.com>"],
  ];
  expect(tablesOf(await toMarkdown(xlsx(rows), { headerRowCount: 1 }))).toEqual([rows]);
});
