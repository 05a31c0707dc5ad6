import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "tsup";
import { buildForBrowsers } from "./build/browser.js";
import { buildEngines } from "./build/engines/build-engines.js";
import { LIBRARY, PROGRAMS } from "./build/entries.js";
import { layoutTables } from "./build/layout-tables.js";
import { mergeParts } from "./build/merge-parts.js";
import { viewPageConstants } from "./build/view-page.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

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
  define: { PACKAGE_VERSION: JSON.stringify(version), ...viewPageConstants() },
  esbuildPlugins: [layoutTables, mergeParts],
  // Dependencies and peers stay external too. What else the source imports is carried in dist, and named in NOTICE.
  external: [/^#sheetchunk\//],
  async onSuccess() {
    await Promise.all([buildForBrowsers(), buildEngines()]);
    // What users alias a tokenizer or an engine to, to leave it out of a bundle.
    writeFileSync("dist/left-out.json", JSON.stringify({ isLeftOut: true }));
  },
  esbuildOptions(options, { format }) {
    if (format !== "esm") return;
    options.entryPoints = { ...LIBRARY, ...PROGRAMS };
    // ESM needs no shims, and beside a bundled CommonJS package esbuild would start them in every module.
    options.inject = [];
  },
}));
