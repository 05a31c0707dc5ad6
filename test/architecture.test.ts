import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as main from "../src/index.js";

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
  "src/options",
  "src/open",
  "src/job",
  "src/select",
  "src/cross-sheet",
  "src/pipeline",
  "src/records",
  "src/query",
  "src/summary",
  "src/search",
  "src/prompt",
  "src/view",
  "src/api",
  "src/index",
  "src/tools",
  "src/write",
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

test("so does a folder of src/write", () => {
  const order = ["src/write/create", "src/write/package", "src/write/saved", "src/write/edit", "src/write/drafts"];
  const rankOf = (path) => order.findIndex((folder) => path.startsWith(`${folder}/`));
  const inner = imports.filter(({ from }) => placeOf(from) === "src/write" && from !== "src/write/index.ts");
  expect(inner.filter(({ from, to }) => rankOf(to) > rankOf(from))).toEqual([]);
});

test("the contributors' page lists the folders in this order", () => {
  const rows = readFileSync("docs/contributing.md", "utf8").matchAll(/^\| `((?:src\/|integrations)[\w-]*)/gm);
  expect(Array.from(rows, ([, place]) => place)).toEqual(ORDER);
});

test("no file imports itself by way of others, not even for a type or on first use", () => {
  const cycles = [];
  const seen = new Set();
  const follow = (path, way) => {
    if (way.includes(path)) cycles.push([...way.slice(way.indexOf(path)), path].join(" → "));
    if (seen.has(path)) return;
    seen.add(path);
    for (const { from, to } of imports) if (from === path) follow(to.replace(/\.js$/, ".ts"), [...way, path]);
  };
  for (const path of files) follow(path, []);
  expect(cycles).toEqual([]);
});

test("src/api exports the public calls, and no other function", () => {
  const calls = files
    .filter((path) => placeOf(path) === "src/api")
    .flatMap((path) => readFileSync(path, "utf8").match(/(?<=^export (?:async )?function\*? )\w+/gm));
  expect(new Set([...calls, "SheetchunkError"])).toEqual(new Set(Object.keys(main)));
});

test("the name of an exported type means one thing", () => {
  // A file of the browser build stands in for its namesake, with the same names.
  const types = files
    .filter((path) => !path.startsWith("src/platform/browser/"))
    .flatMap((path) =>
      Array.from(
        readFileSync(path, "utf8").matchAll(/^(export )?(?:abstract )?(?:class|interface|type) (\w+)/gm),
        ([, exported, name]) => ({ path, name, exported }),
      ),
    );
  const hasNamesake = (type) => types.some((other) => other !== type && other.name === type.name);
  expect(types.filter((type) => type.exported && hasNamesake(type))).toEqual([]);
});

test("the core reaches Node only through the platform folder", () => {
  expect(imports.filter(({ from, to }) => to.startsWith("node:") && !MAY_USE_NODE.includes(placeOf(from)))).toEqual([]);
});

// The MCP server puts folders of workbooks behind the tools, which is not something that we promise to users.
test("an integration other than the MCP server imports only what users can", () => {
  const inner = imports.filter(({ from, to }) => /^integrations\/(?!mcp)/.test(from) && to.startsWith("src/"));
  expect(inner.filter(({ to }) => !/^src\/(?:ingest\/|tools\/)?index\.js$/.test(to))).toEqual([]);
});
