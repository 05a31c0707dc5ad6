import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectToWork, WITH_FILES, WITHOUT_FILES } from "./outcomes.js";
import { APP, emptyFolder, run, serve } from "./programs.js";

async function buildNext(settings: object): Promise<void> {
  writeFileSync(join(APP, "next.config.js"), `export default ${JSON.stringify(settings)};`);
  const { stdout, stderr } = await run(APP, "next", "build");
  expect(stdout + stderr).not.toMatch(/node_modules|warning/i);
}

test("Next.js as it comes, and on its edge runtime", async () => {
  await buildNext({});
  const call = await serve(APP, () => ["next", "start", "--hostname", "127.0.0.1"]);
  expectToWork(await call("/checks"), WITH_FILES);
  expectToWork(await call("/edge"), WITHOUT_FILES);
});

test.each([
  ["standalone", {}],
  ["standalone, with the package left external", { serverExternalPackages: ["sheetchunk"] }],
])("Next.js %s", async (_, settings) => {
  await buildNext({ output: "standalone", ...settings });
  const folder = emptyFolder();
  cpSync(join(APP, ".next/standalone"), folder, { recursive: true, verbatimSymlinks: true });
  const call = await serve(folder, () => ["node", "server.js"]);
  expectToWork(await call("/checks"), WITH_FILES);
});
