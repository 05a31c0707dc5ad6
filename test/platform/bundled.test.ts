import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { folderOf } from "../cli/run.js";

const PROGRAM = `
  const { query, toChunks } = require("./dist/index.cjs");
  const file = new Blob(["Port,Boats\\nOban,4\\n"]);
  const say = (call) => call.then(() => console.log("ok"), (error) => console.log(error.code, error.message));
  say(toChunks(file))
    .then(() => say(toChunks(${JSON.stringify(resolve("examples/ferries.xlsx"))})))
    .then(() => say(toChunks(file, { tokenizer: "gpt-4o" })))
    .then(() => say(query(file, "SELECT 1")));`;

test("bundled for a server, chunks work, and what needs WebAssembly says to leave the package external", async () => {
  const outfile = join(folderOf({}), "server.cjs");
  await build({ stdin: { contents: PROGRAM, resolveDir: process.cwd() }, bundle: true, platform: "node", outfile });
  const output = execFileSync(process.execPath, [outfile], {
    encoding: "utf8",
    env: { ...process.env, NODE_PATH: "" },
  });
  expect(output.trimEnd().split("\n")).toEqual([
    "ok",
    "ok",
    "ok",
    expect.stringMatching(/^MISSING_DEPENDENCY .*sql\.js.*leave sheetchunk external/),
  ]);
});
