import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { LIBRARY, PORTABLE } from "./entries.js";
import { layoutTables } from "./layout-tables.js";

const { dependencies, peerDependencies, imports } = JSON.parse(readFileSync("package.json", "utf8"));

/** An import of FOLDER/NAME gets FOLDER/browser/NAME, where there is one, as there is for much of src/platform. */
const browserPlatform: Plugin = {
  name: "browser-platform",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const twin = join(dirname(resolve(resolveDir, path)), "browser", `${basename(path, ".js")}.ts`);
      return existsSync(twin) ? { path: twin } : undefined;
    });
  },
};

/** Dependencies, peers and the engines are left to the user's bundler. */
export const BROWSER_OPTIONS = {
  entryPoints: Object.fromEntries(PORTABLE.map((name) => [name, LIBRARY[name]])),
  outdir: "dist/browser",
  platform: "browser",
  format: "esm",
  target: "es2022",
  bundle: true,
  splitting: true,
  external: Object.keys({ ...dependencies, ...peerDependencies, ...imports }),
  plugins: [browserPlatform, layoutTables],
} satisfies BuildOptions;

/** For the export condition "browser", which bundlers for workers set too. */
export async function buildForBrowsers(): Promise<void> {
  await build(BROWSER_OPTIONS);
}
