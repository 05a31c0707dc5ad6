// Times toMarkdown on an xlsx file as it is and with its formulas' results removed, and checks that the text is the same.
//
//   npm run build && node bench/missing-results.mjs FILE.xlsx
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { toMarkdown } from "../dist/index.js";

const ROUNDS = 5;
const RESULT = /(<f\b[^>]*\/>|<\/f>)<v>[^<]*<\/v>/g;

const [path] = process.argv.slice(2);
if (!path) {
  console.error("Usage: node bench/missing-results.mjs FILE.xlsx");
  process.exit(2);
}

const saved = readFileSync(path);
const parts = unzipSync(saved);
let removed = 0;
for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/.test(part))) {
  const xml = strFromU8(parts[name]);
  removed += xml.match(RESULT)?.length ?? 0;
  parts[name] = strToU8(xml.replace(RESULT, "$1"));
}
const files = { saved, missing: zipSync(parts) };

const times = { saved: [], missing: [] };
const texts = {};
for (let round = 0; round < ROUNDS; round++) {
  for (const [kind, bytes] of Object.entries(files)) {
    const start = performance.now();
    texts[kind] = await toMarkdown(bytes);
    times[kind].push(performance.now() - start);
  }
}
const [savedMs, missingMs] = [times.saved, times.missing].map((all) =>
  Math.round(all.sort((a, b) => a - b)[ROUNDS >> 1]),
);
const isSame = texts.saved === texts.missing;
console.log(JSON.stringify({ removed, isSame, savedMs, missingMs, ratio: Number((missingMs / savedMs).toFixed(1)) }));
process.exitCode = isSame ? 0 : 1;
