import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** Data flows down this list, and a place imports only from itself and those above it. */
const ORDER = [
  "src/model",
  "src/platform",
  "src/formula",
  "src/read",
  "src/calculate",
  "src/layout",
  "src/render",
  "src/chunk",
  "src/extract",
  "src/query",
  "src/prompt",
  "src/view",
  "src/index",
  "src/tools",
  "src/ingest",
  "integrations",
  "src/cli",
];
const MAY_USE_NODE = ["src/platform", "src/ingest", "integrations", "src/cli"];

const placeOf = (path) => ORDER.find((place) => path.startsWith(`${place}/`) || path.startsWith(`${place}.`));

const files = ["src", "integrations"].flatMap((top) =>
  readdirSync(top, { recursive: true })
    .map((name) => `${top}/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".ts")),
);

const imports = files.flatMap((from) =>
  ts.preProcessFile(readFileSync(from, "utf8"), true, true).importedFiles.map(({ fileName }) => ({
    from,
    to: fileName.startsWith(".") ? posix.join(posix.dirname(from), fileName) : fileName,
  })),
);

test("every source file has its place in the order", () => {
  expect(files.filter((path) => !placeOf(path))).toEqual([]);
  expect(new Set(imports.map(({ to }) => placeOf(to)))).toEqual(new Set([...ORDER, undefined]));
});

test("a folder imports only from those above it", () => {
  expect(imports.filter(({ from, to }) => ORDER.indexOf(placeOf(to)) > ORDER.indexOf(placeOf(from)))).toEqual([]);
});

test("the core reaches Node only through the platform folder", () => {
  expect(imports.filter(({ from, to }) => to.startsWith("node:") && !MAY_USE_NODE.includes(placeOf(from)))).toEqual([]);
});

// The MCP server puts a shelf of folders behind the tools, which is not something that we promise to users.
test("an integration other than the MCP server imports only what users can", () => {
  const inner = imports.filter(({ from, to }) => /^integrations\/(?!mcp)/.test(from) && to.startsWith("src/"));
  expect(inner.filter(({ to }) => !/^src\/(?:ingest\/|tools\/)?index\.js$/.test(to))).toEqual([]);
});
