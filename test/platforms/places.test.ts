import { build, preview } from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { withChromium } from "../services/chromium.js";
import { EVERYWHERE, expectToWork, ON_NODE, WITH_FILES, WITHOUT_FILES } from "./outcomes.js";
import { APP, emptyFolder, run, serveWorker } from "./programs.js";

async function outcomesOf(folder: string, command: string, ...args: string[]) {
  const { stdout, stderr } = await run(folder, command, ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("Node", () => {
  expect(ON_NODE).toMatchObject({ ...EVERYWHERE, ...WITH_FILES });
});

test("Bun", async () => {
  expectToWork(await outcomesOf(APP, "bun", "--no-install", "script.js"), WITH_FILES);
});

test("Deno, with no leave to use the network", async () => {
  expectToWork(await outcomesOf(APP, "deno", "run", "--cached-only", "-RW", "script.js"), WITH_FILES);
});

test.each([
  ["esm", "index.mjs"],
  ["cjs", "index.cjs"],
])("a lone esbuild file, as %s", async (format, name) => {
  const folder = emptyFolder();
  const flags = ["--bundle", "--platform=node", `--format=${format}`, "--log-level=warning"];
  // A bundler that keeps names and minifies breaks any code that reaches a thread by `toString`.
  const { stderr } = await run(
    APP,
    "esbuild",
    "script.js",
    ...flags,
    "--minify",
    "--keep-names",
    `--outfile=${folder}/${name}`,
  );
  expect(stderr).toBe("");
  expectToWork(await outcomesOf(folder, "node", name), WITH_FILES);
});

test.each([
  ["an old date", { compatibility_date: "2024-01-01" }],
  ["a new date and Node's modules", { compatibility_date: "2026-04-01", compatibility_flags: ["nodejs_compat"] }],
])("workerd, with %s", async (_, settings) => {
  const { call } = await serveWorker({ main: "worker.js", ...settings });
  expectToWork(await call("/"), WITHOUT_FILES);
  expectToWork(await call("/still-clock"), WITHOUT_FILES);
});

describe("Chromium, after vite build", () => {
  const visit = withChromium();
  const settings = { root: APP, logLevel: "error" } as const;
  beforeAll(() => build(settings).then(() => {}));

  async function runPage(policy: string) {
    const headers = { "Content-Security-Policy": policy };
    const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0, headers } });
    onTestFinished(() => server.close());
    const { page, complaints } = await visit(server.resolvedUrls.local[0]);
    let workerCount = 0;
    page.on("worker", () => workerCount++);
    const outcomes = await page.evaluate("runChecks()");
    return { outcomes, workerCount, complaints };
  }

  test("runs the engines in workers", async () => {
    const { outcomes, workerCount } = await runPage("");
    expectToWork(outcomes, WITHOUT_FILES);
    expect(workerCount).toBeGreaterThan(0);
  });

  test("runs them in the page if its policy forbids workers", async () => {
    const { outcomes, complaints } = await runPage("default-src 'self' 'wasm-unsafe-eval' data:");
    expectToWork(outcomes, WITHOUT_FILES);
    expect(complaints.splice(0).filter((text) => !/worker.*Content Security Policy/i.test(text))).toEqual([]);
  });

  test("says what to allow if its policy forbids WebAssembly", async () => {
    const { outcomes, complaints } = await runPage("default-src 'self' data:");
    const advice = expect.stringContaining("allow 'wasm-unsafe-eval'");
    expect(outcomes).toMatchObject({
      "a model's name": ON_NODE["a model's name"],
      SQL: { code: "NEEDS_NODE", message: advice },
      "the engine's functions": { warnings: expect.arrayContaining([advice]) },
    });
    expect(complaints.splice(0).filter((text) => !text.includes("Content Security Policy"))).toEqual([]);
  });
});
