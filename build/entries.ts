/** What users import. Each is a subpath in the exports of package.json. */
export const LIBRARY = {
  index: "src/index.ts",
  langchain: "integrations/langchain/index.ts",
  llamaindex: "integrations/llamaindex/index.ts",
  "ai-sdk": "integrations/ai-sdk/index.ts",
  tools: "src/tools/index.ts",
  write: "src/write/index.ts",
  mcp: "integrations/mcp/index.ts",
  ingest: "src/ingest/index.ts",
  pgvector: "integrations/pgvector/index.ts",
  lancedb: "integrations/lancedb/index.ts",
  bullmq: "integrations/bullmq/index.ts",
};

/** What is run and never imported. These are built as ESM only, and have no types. */
export const PROGRAMS = {
  cli: "src/cli/main.ts",
  "sheetchunk-ingest-thread": "src/ingest/thread/main.ts",
};

/** The entries that need no file system, and so are built for browsers and workers too. */
export const PORTABLE: readonly (keyof typeof LIBRARY)[] = [
  "index",
  "tools",
  "write",
  "ai-sdk",
  "langchain",
  "llamaindex",
];
