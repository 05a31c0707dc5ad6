import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** What users import. Each is a subpath in the exports of package.json. */
const LIBRARY = {
  index: "src/index.ts",
  langchain: "integrations/langchain/index.ts",
  llamaindex: "integrations/llamaindex/index.ts",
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

export default defineConfig({
  entry: LIBRARY,
  format: ["esm", "cjs"],
  target: "node20",
  // Without splitting, each CommonJS entry would get an error class of its own.
  splitting: true,
  // Gives CommonJS an import.meta.url, by which a thread's file is found.
  shims: true,
  dts: true,
  clean: true,
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  esbuildOptions(options, { format }) {
    if (format === "esm") options.entryPoints = { ...LIBRARY, ...PROGRAMS };
  },
});
