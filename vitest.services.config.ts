import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

/** The tests that need more than Node: redis-server, Postgres with pgvector, and chromium. */
export default defineConfig({
  test: { ...base.test, include: ["test/services/**/*.test.ts"], exclude: [], fileParallelism: false },
});
