import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "tsup";
import { buildForBrowsers } from "./build/browser.js";
import { buildEngines } from "./build/engines/build-engines.js";
import { mergeParts } from "./build/merge-parts.js";
import { viewPageConstants } from "./build/view-page.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** What users import. Each is a subpath in the exports of package.json. */
const LIBRARY = {
  index: "src/index.ts",
  langchain: "integrations/langchain/index.ts",
  llamaindex: "integrations/llamaindex/index.ts",
  "ai-sdk": "integrations/ai-sdk/index.ts",
  tools: "src/tools/index.ts",
  mcp: "integrations/mcp/index.ts",
  ingest: "src/ingest/index.ts",
  pgvector: "integrations/pgvector/index.ts",
  bullmq: "integrations/bullmq/index.ts",
};

/** What is run and never imported. These are built as ESM only, and have no types. */
const PROGRAMS = {
  cli: "src/cli/main.ts",
  "ingest-thread": "src/ingest/thread/main.ts",
};

/**
 * The entries' declaration files, written by one run of tsc. Left to itself, tsup compiles the project once for each
 * folder with an entry, which takes several times the time and the memory.
 */
function declarations(): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-types-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--rootDir", "."];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "--outDir", folder], {
    stdio: "inherit",
  });
  return Object.fromEntries(
    Object.entries(LIBRARY).map(([name, path]) => [name, join(folder, path.replace(/\.ts$/, ".d.ts"))]),
  );
}

export default defineConfig(({ dts }) => ({
  entry: LIBRARY,
  format: ["esm", "cjs"],
  target: "node20",
  // Without splitting, each CommonJS entry would get an error class of its own.
  splitting: true,
  // Gives CommonJS an import.meta.url, by which a thread's file is found.
  shims: true,
  dts: dts !== false && { entry: declarations() },
  clean: true,
  // Every call loads saxes: in 2 ms as part of our files, 7 by `require` and 28 by `import`. Its notice is in NOTICE.
  // stemmer has no CommonJS build. Its notice is there too.
  noExternal: ["saxes", "stemmer"],
  define: { PACKAGE_VERSION: JSON.stringify(version), ...viewPageConstants() },
  esbuildPlugins: [mergeParts],
  external: [/^#sheetchunk\//],
  async onSuccess() {
    await Promise.all([buildForBrowsers(), buildEngines()]);
  },
  esbuildOptions(options, { format }) {
    if (format !== "esm") return;
    options.entryPoints = { ...LIBRARY, ...PROGRAMS };
    // ESM needs no shims, and beside a bundled CommonJS package esbuild would start them in every module.
    options.inject = [];
  },
}));
