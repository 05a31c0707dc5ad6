// The size of a program as one minified esbuild file, whole and with parts left out. Needs a build.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const tables = (...names: string[]): string[] => names.map((name) => `tiktoken/encoders/${name}_base`);
const ENGINES = ["#sheetchunk/sqlite", "#sheetchunk/ironcalc"];

const PROGRAMS: readonly [name: string, exported: string, leftOut: string[]][] = [
  ["Everything", "*", []],
  ["Everything, with o200k_base alone", "*", tables("cl100k", "p50k", "r50k")],
  ["toChunks", "{ toChunks }", []],
  ["toChunks, with o200k_base alone", "{ toChunks }", tables("cl100k", "p50k", "r50k")],
  ["toChunks, with cl100k_base alone", "{ toChunks }", tables("o200k", "p50k", "r50k")],
  ["The same, without the engines", "{ toChunks }", [...tables("o200k", "p50k", "r50k"), ...ENGINES]],
  ["The same, with your own tokenizer", "{ toChunks }", [...tables("cl100k", "o200k", "p50k", "r50k"), ...ENGINES]],
];

const PLACES = {
  Node: { platform: "node" },
  Worker: { platform: "browser", conditions: ["workerd"], loader: { ".wasm": "copy" } },
} satisfies Record<string, Parameters<typeof build>[0]>;

const megabytes = (files: Uint8Array[]): number => Math.round(Buffer.concat(files).length / 1e4) / 100;

const sizes: Record<string, Record<string, number>> = {};
for (const [name, exported, leftOut] of PROGRAMS) {
  sizes[name] = {};
  for (const [place, settings] of Object.entries(PLACES)) {
    const { outputFiles } = await build({
      ...settings,
      stdin: { contents: `export ${exported} from "sheetchunk";`, resolveDir: "." },
      alias: Object.fromEntries(leftOut.map((part) => [part, "sheetchunk/left-out.json"])),
      bundle: true,
      minify: true,
      format: "esm",
      outdir: "bundle",
      write: false,
      logLevel: "error",
    });
    const files = outputFiles.map(({ contents }) => contents);
    sizes[name][`${place}, MB`] = megabytes(files);
    sizes[name][`${place}, gzipped`] = megabytes(files.map((file) => gzipSync(file)));
  }
}
console.table(sizes);
