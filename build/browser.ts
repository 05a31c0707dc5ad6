import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { build, type Plugin } from "esbuild";

const PLATFORM = resolve("src/platform");

/** An import of src/platform/NAME gets src/platform/browser/NAME, where there is one. */
const browserPlatform: Plugin = {
  name: "browser-platform",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const twin = join(PLATFORM, "browser", `${basename(path, ".js")}.ts`);
      return dirname(resolve(resolveDir, path)) === PLATFORM && existsSync(twin) ? { path: twin } : undefined;
    });
    // It is no dependency of ours, as every build has it inside.
    bundler.onResolve({ filter: /^stemmer$/ }, () => ({ path: resolve("node_modules/stemmer/index.js") }));
    // Bundlers disagree about how JSON is imported, so none is left for them.
    bundler.onResolve({ filter: /^[^.].*\.json$/ }, ({ path }) => ({ path: resolve("node_modules", path) }));
  },
};

/** The main entry, for the export condition "browser". Other packages are left to the user's bundler. */
export async function buildForBrowsers(): Promise<void> {
  await build({
    entryPoints: ["src/index.ts"],
    outdir: "dist/browser",
    platform: "browser",
    format: "esm",
    target: "es2022",
    bundle: true,
    splitting: true,
    packages: "external",
    external: ["#sheetchunk/*"],
    plugins: [browserPlatform],
  });
}
