import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { type BuildOptions, build } from "esbuild";
import { CALLBACK_MODULE, metered } from "./meter.js";

const FOLDER = "dist/engines";

/** Each has its program in src/platform/engines, and its entry in the imports of package.json. */
export const ENGINES = {
  sqlite: "node_modules/sql.js/dist/sql-wasm-browser.wasm",
  ironcalc: "node_modules/@ironcalc/wasm/wasm_bg.wasm",
};

const MOST_MB = 2048;
/** A Cloudflare Worker is ended at 128 MB, with all its requests. An engine's own failure comes before that. */
const MOST_MB_IN_WORKERD = 64;

export function programOptions(name: string): BuildOptions {
  return {
    entryPoints: [`src/platform/engines/${name}.ts`],
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "program",
    target: "es2022",
    // The packages' ways to find their own files are never taken, and would fail or mislead a user's bundler.
    define: Object.fromEntries(
      ["define", "globalThis.document", "globalThis.window", "globalThis.WorkerGlobalScope", "import.meta.url"].map(
        (global) => [global, "undefined"],
      ),
    ),
    // sql.js prints a notice for its own users when a query calls median() or stdev().
    drop: ["console"],
  };
}

/**
 * Writes each engine as an `EnginePackage`. One CommonJS file serves every build, with the WebAssembly as text. workerd
 * compiles only files that were deployed as WebAssembly, so it alone has a second copy.
 */
export async function buildEngines(): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/callback.wasm`, CALLBACK_MODULE);
  for (const [name, path] of Object.entries(ENGINES)) {
    const { outputFiles } = await build({ ...programOptions(name), write: false });
    const code = `${outputFiles[0].text}return program;`;
    const wasm = readFileSync(path);
    const packed = [metered(wasm, MOST_MB), CALLBACK_MODULE].map((bytes) => deflateRawSync(bytes).toString("base64"));
    writeFileSync(
      `${FOLDER}/${name}.cjs`,
      `module.exports = { load() {${code}}, text: ${JSON.stringify(code)}, wasm: ${JSON.stringify(packed)} };\n`,
    );
    writeFileSync(`${FOLDER}/${name}.wasm`, metered(wasm, MOST_MB_IN_WORKERD));
    writeFileSync(
      `${FOLDER}/${name}.workerd.js`,
      `import callback from "./callback.wasm";\nimport engine from "./${name}.wasm";\n` +
        `export default { load() {${code}}, wasm: [engine, callback] };\n`,
    );
  }
}
