// Calculates every formula in a folder of workbooks again, and compares with the results that were saved.
//
//   npm run build && node bench/recompute.mjs FOLDER [--verbose] [--only TEXT]
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openWorkbook, SheetchunkError } from "../dist/index.js";

/** Their results depend on when and where they were calculated. */
const VOLATILE = /\b(?:NOW|TODAY|RAND|RANDBETWEEN|RANDARRAY|CELL|INFO)\(/i;
/** Iterative and statistical functions differ between programs in their last digits. */
const TOLERANCE = 1e-9;
const MOST_SHOWN = 5;

const { values: flags, positionals } = parseArgs({
  options: { verbose: { type: "boolean" }, only: { type: "string", default: "" } },
  allowPositionals: true,
});
const [folder] = positionals;
if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error("Usage: node bench/recompute.mjs FOLDER [--verbose] [--only TEXT]");
  process.exit(2);
}

function agrees(saved, fresh) {
  if (typeof saved.value !== "number" || typeof fresh.value !== "number") return saved.value === fresh.value;
  return Math.abs(saved.value - fresh.value) <= TOLERANCE * Math.max(Math.abs(saved.value), TOLERANCE);
}

/** Each formula that was saved with a result, beside the same cell calculated afresh. */
async function* pairsOf(path) {
  const onWarning = ({ code, message }) =>
    flags.verbose && code === "UNCALCULATED_FORMULA" && console.log(`  ${message}`);
  const saved = await openWorkbook(path, { calculate: "never", onWarning() {} });
  const fresh = await openWorkbook(path, { calculate: "all", onWarning });
  for (const { name, index } of saved.sheets) {
    const cells = [...(await saved.sheet(index)).rows()].flatMap((row) => row.cells);
    const formulas = cells.filter(({ formula, type }) => formula !== undefined && type !== "uncalculated");
    if (formulas.length === 0) continue;
    const sheet = await fresh.sheet(index);
    for (const cell of formulas) yield [name, cell, sheet.cell(cell.address)];
  }
}

async function compare(path) {
  const counts = { formulas: 0, volatile: 0, declined: 0, agreed: 0, disagreed: 0 };
  for await (const [sheet, saved, fresh] of pairsOf(path)) {
    counts.formulas++;
    if (VOLATILE.test(saved.formula)) counts.volatile++;
    else if (fresh.type === "uncalculated") counts.declined++;
    else if (agrees(saved, fresh)) counts.agreed++;
    else if (++counts.disagreed <= MOST_SHOWN || flags.verbose) {
      const [before, after] = [saved.value, fresh.value].map((value) => JSON.stringify(value));
      console.log(`${path} ${sheet}!${saved.address} =${saved.formula}: saved ${before}, calculated ${after}`);
    }
  }
  return counts;
}

const total = { files: 0, unreadable: 0, formulas: 0, volatile: 0, declined: 0, agreed: 0, disagreed: 0 };
for (const name of readdirSync(folder, { recursive: true }).sort()) {
  if (!/\.(?:xl[st][xmb]?|f?ods|xml)$/i.test(name) || !name.includes(flags.only)) continue;
  try {
    const counts = await compare(join(folder, name));
    if (counts.formulas > 0) total.files++;
    for (const [key, count] of Object.entries(counts)) total[key] += count;
    if (flags.verbose && counts.declined + counts.disagreed > 0) console.log(name, JSON.stringify(counts));
  } catch (error) {
    if (!(error instanceof SheetchunkError)) throw error;
    total.unreadable++;
  }
}
const percent = (part, whole) => Number(((100 * part) / whole).toFixed(2));
const agreement = percent(total.agreed, total.agreed + total.disagreed);
console.log(
  JSON.stringify({ ...total, agreement, declinedShare: percent(total.declined, total.formulas - total.volatile) }),
);
