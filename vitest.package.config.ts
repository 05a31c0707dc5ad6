import { defineConfig } from "vitest/config";

/** The tests that pack and install the package, for which they need git and a registry. */
export default defineConfig({
  test: {
    include: ["test/package/**/*.test.ts"],
    globalSetup: "test/package/pack-once.ts",
    testTimeout: 300_000,
    hookTimeout: 1_200_000,
  },
});
