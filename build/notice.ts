import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { BROWSER_OPTIONS } from "./browser.js";
import { ENGINES, programOptions } from "./engines/build-engines.js";
import { LIBRARY, PROGRAMS } from "./entries.js";

/** For packages that are published without their licence. */
const LICENCES: Readonly<Record<string, string>> = {
  "@ironcalc/wasm": "build/licences/ironcalc.txt",
  saxes: "build/licences/saxes.txt",
};

const OPENING = `The files in dist include the packages below, under these licences. SQLite, which is in sql.js, is in the public
domain. The WebAssembly of sql.js and IronCalc has been changed to count the turns of its loops, and to bound its memory.`;

/** The packages whose code is in dist, as esbuild finds them from the entries of every build. */
async function carriedPackages(): Promise<string[]> {
  const entryPoints = [...Object.values({ ...LIBRARY, ...PROGRAMS }), "src/view/page/main.ts"];
  const builds: BuildOptions[] = [
    BROWSER_OPTIONS,
    { ...BROWSER_OPTIONS, entryPoints, platform: "node", plugins: [] },
    ...Object.keys(ENGINES).map(programOptions),
  ];
  const results = await Promise.all(builds.map((options) => build({ ...options, write: false, metafile: true })));
  const paths = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return [...new Set(paths.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []))].sort();
}

function licenceOf(name: string): string {
  const file = readdirSync(`node_modules/${name}`).find((one) => /^licen[cs]e/i.test(one));
  const path = file ? `node_modules/${name}/${file}` : LICENCES[name];
  if (!path) throw new Error(`${name} comes without its licence. Add that to build/licences.`);
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim();
}

export async function noticeText(): Promise<string> {
  const sections = (await carriedPackages()).map((name) => `== ${name} ==\n\n${licenceOf(name)}`);
  return `${[OPENING, ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync("NOTICE", await noticeText());
