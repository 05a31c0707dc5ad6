import { defineConfig } from "tsup";

export default defineConfig({
  entry: { index: "src/index.ts" },
  format: ["esm", "cjs"],
  target: "node20",
  // Without splitting, each CommonJS entry would get an error class of its own.
  splitting: true,
  dts: true,
  clean: true,
});
