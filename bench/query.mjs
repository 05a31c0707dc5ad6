// Times describe, query, find and diff against toChunks and a full read, each in a fresh process, taking turns.
// Usage, after npm run build: node bench/query.mjs FOLDER, where FOLDER has ledger.xlsx and ledger-10x.xlsx
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const ROUNDS = 3;
const GROUPED = "SELECT Region, SUM(Total) FROM Data GROUP BY Region";

/** The first call on each workbook is what the others are compared with. */
const CALLS = {
  "ledger.xlsx": [
    "toChunks(file)",
    `query(file, "${GROUPED}")`,
    'query(file, "SELECT * FROM Data ORDER BY Total DESC LIMIT 5")',
    "describe(file)",
    'find(file, "154321")',
    "diff(file, file)",
  ],
  "ledger-10x.xlsx": ["openWorkbook(file).then((book) => book.sheet(0))", "describe(file, { regions: false })"],
};

/** Processor time counts all threads, and is steadier than the clock on a busy machine. */
function measure(file, call) {
  const program = `
    const library = await import("sheetchunk"), file = process.argv[1];
    const started = performance.now(), before = process.cpuUsage();
    await library.${call};
    const { user, system } = process.cpuUsage(before);
    console.log(JSON.stringify({ clock: performance.now() - started, cpu: (user + system) / 1000 }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program, file], { encoding: "utf8" }));
}

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: node bench/query.mjs FOLDER");
  process.exit(2);
}
for (const [name, calls] of Object.entries(CALLS)) {
  const rounds = Array.from({ length: ROUNDS }, () => calls.map((call) => measure(join(folder, name), call)));
  const median = (at, key) => rounds.map((round) => round[at][key]).sort((a, b) => a - b)[ROUNDS >> 1];
  const figure = (at, key) => `${Math.round(median(at, key))} ms (${(median(at, key) / median(0, key)).toFixed(3)})`;
  console.log(`${name}\tclock\tprocessor`);
  for (const [at, call] of calls.entries()) console.log(`${call}\t${figure(at, "clock")}\t${figure(at, "cpu")}`);
}
