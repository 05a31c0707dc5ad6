import { defineConfig } from "vitest/config";

/** The packed package in each runtime and bundler. They come from a registry, and chromium from the PATH. */
export default defineConfig({
  test: {
    include: ["test/platforms/*.test.ts"],
    globalSetup: ["test/package/pack-once.ts", "test/platforms/install-once.ts"],
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
