import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DECLARATIONS, reportOf, reportPathOf } from "../../build/api-report.js";
import { run } from "./run.js";

test("each entry has a report, and no report is without its entry", () => {
  expect(readdirSync("api").map((name) => `api/${name}`)).toEqual(DECLARATIONS.map(reportPathOf).sort());
});

test.each(DECLARATIONS)("%s has the types of its report, which `npm run api` writes", (declarations) => {
  expect(reportOf(declarations)).toBe(readFileSync(reportPathOf(declarations), "utf8"));
});

test("a program written against the first release compiles", () => {
  expect(run(".", "npx", "--no", "--", "tsc", "--project", "test/released")).toBe("");
});

test("a program written against the first release runs", () => {
  expect(run(".", "npx", "--no", "--", "tsx", "test/released/program.ts")).toMatch(/^[1-9]\d* chunks ingested\n$/);
});

test("the tools have the types that the AI SDK, Mastra and OpenAI's agents ask for", () => {
  expect(run(".", "npx", "--no", "--", "tsc", "--project", "test/package/frameworks")).toBe("");
});
