import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { APP, emptyFolder, run, serveWorker } from "./programs.js";

/** As the docs have them. */
const ALIASES: Record<string, string> = JSON.parse(
  /```json\n(.*?)```/s.exec(readFileSync("docs/deployment.md", "utf8"))[1],
).alias;

/** The table of o200k_base has 2.3 MB, and the rest is not minified. */
const MOST_BYTES = 5_000_000;

const leftOut = (part: string) => expect.stringContaining(`${part} was left out of this bundle`);
const SLIM = {
  kept: expect.stringContaining("| Oban | 4 |"),
  leftOut: leftOut("MISSING_DEPENDENCY The tokenizer cl100k_base"),
  sql: leftOut("MISSING_DEPENDENCY SQLite"),
  formula: leftOut("The formula engine"),
};

test("esbuild leaves out the tokenizers and engines that are aliased", async () => {
  const folder = emptyFolder();
  const aliases = Object.entries(ALIASES).map(([part, stub]) => `--alias:${part}=${stub}`);
  const flags = ["--bundle", "--platform=node", `--outfile=${folder}/slim.cjs`];
  await run(APP, "esbuild", "slim.js", ...flags, ...aliases);
  expect(statSync(join(folder, "slim.cjs")).size).toBeLessThan(MOST_BYTES);
  const program = 'require("./slim.cjs").trySlim().then((outcomes) => console.log(JSON.stringify(outcomes)))';
  expect(JSON.parse((await run(folder, "node", "-e", program)).stdout)).toEqual(SLIM);
});

test("and so does wrangler", async () => {
  const { call, folder } = await serveWorker({ main: "slim.js", compatibility_date: "2026-04-01", alias: ALIASES });
  expect(statSync(join(folder, "slim.js")).size).toBeLessThan(MOST_BYTES);
  expect(readdirSync(folder).filter((name) => name.endsWith(".wasm"))).toEqual([]);
  expect(await call("/")).toEqual(SLIM);
});
