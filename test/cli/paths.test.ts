import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { expandPaths } from "../../src/cli/paths.js";

const root = mkdtempSync(join(tmpdir(), "paths-"));
for (const name of ["b.csv", "a.xlsx", "~$a.xlsx", "notes.md", "old/c.csv", "old/[c].csv", "none/d.md"]) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), "");
}
symlinkSync("b.csv", join(root, "latest.csv"));
afterAll(() => rmSync(root, { recursive: true }));
const expand = (...args) => expandPaths(args.map((arg) => join(root, arg)));

test.each([
  [["."], "a.xlsx b.csv old/[c].csv old/c.csv", true],
  [["*.csv"], "b.csv", true],
  [["old/[c].csv"], "old/[c].csv", false],
  [["old/c.csv", "b.csv", "old", "~$a.xlsx"], "old/c.csv b.csv old/[c].csv", true],
])("%j stands for %s", async (args, names, isSeveral) => {
  const found = await expand(...args);
  expect(found.files.map(({ name }) => name.slice(root.length + 1)).join(" ")).toBe(names);
  expect(found.isSeveral).toBe(isSeveral);
});

test("a glob or a folder without a spreadsheet is an error", async () => {
  await expect(expand("b.csv", "*.ods")).rejects.toThrow(/\*\.ods: .* matches no spreadsheet/);
  await expect(expand("none")).rejects.toThrow("holds no spreadsheet");
});
