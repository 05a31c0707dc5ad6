import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/services/**", "test/package/**", "test/large/**", "test/platforms/**"],
    globalSetup: "test/build-once.ts",
    // Vitest keeps a core for itself, which on a machine of two leaves one file running at a time.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
