import { basename, dirname, join } from "node:path";
import type { Metafile, OutputFile, Plugin } from "esbuild";
import { rollup } from "rollup";

/**
 * esbuild makes a file for each set of entries and lazy imports that shares some code. The main entry then loads 67
 * files, which takes as long as Node takes to start. Rollup joins those that are always loaded together.
 */
export const mergeParts: Plugin = {
  name: "merge-parts",
  setup(bundler) {
    bundler.onEnd(async ({ outputFiles, metafile, errors }) => {
      if (errors.length > 0 || !outputFiles || !metafile) return;
      const entries = Object.keys(bundler.initialOptions.entryPoints ?? {});
      outputFiles.push(...(await merged(outputFiles.splice(0), metafile, entries)));
    });
  },
};

async function merged(files: readonly OutputFile[], metafile: Metafile, entries: string[]): Promise<OutputFile[]> {
  const folder = dirname(files[0].path);
  const extension = files[0].path.slice(files[0].path.lastIndexOf("."));
  const texts = new Map(files.map(({ path, text }) => [basename(path), text]));
  const groups = groupsOf(metafile);
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((name) => [name, name + extension])),
    external: (id) => !id.startsWith("./") && !texts.has(id),
    preserveEntrySignatures: "strict",
    treeshake: false,
    plugins: [{ name: "parts", resolveId: (id) => basename(id), load: (id) => texts.get(id) }],
  });
  const { output } = await bundle.generate({
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `[name]${extension}`,
    hoistTransitiveImports: false,
    manualChunks: (id) => groups.get(id),
  });
  return output.flatMap((part) => {
    if (part.type !== "chunk") return [];
    return { path: join(folder, part.fileName), text: part.code, contents: Buffer.from(part.code), hash: "" };
  });
}

/**
 * By the name of a file of esbuild's. The main entry's imports are "library", but for those that the command
 * `markdown` needs too, which are "core". The command is then spared a third of the code.
 */
function groupsOf(metafile: Metafile): Map<string, string> {
  const ofCommand = importsOf(metafile, ["src/api/to-text.ts", "src/cli/read-files.ts"]);
  const ofLibrary = importsOf(metafile, ["src/index.ts"]);
  return new Map([...ofLibrary].map((path) => [basename(path), ofCommand.has(path) ? "core" : "library"]));
}

/** The files of esbuild's that some entries or lazy imports load at once. */
function importsOf({ outputs }: Metafile, sources: readonly string[]): Set<string> {
  const found = new Set<string>();
  const addImports = (path: string): void => {
    for (const { kind, external, path: imported } of outputs[path].imports) {
      if (external || kind !== "import-statement" || found.has(imported)) continue;
      found.add(imported);
      addImports(imported);
    }
  };
  for (const [path, { entryPoint = "" }] of Object.entries(outputs)) if (sources.includes(entryPoint)) addImports(path);
  return found;
}
