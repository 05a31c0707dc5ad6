// Workbooks a second and peak memory when a folder is ingested into JSON Lines, with one thread and with two.
// Usage: node bench/ingest.mjs [FOLDER | COUNT]      Without a folder, it writes COUNT ledgers (default: 2000).
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { tsImport } from "tsx/esm/api";

const [subject = "2000"] = process.argv.slice(2);
/** Writing a ledger takes longer than ingesting it, so further ones are copies. Each is parsed like any other. */
const DISTINCT_LEDGERS = 250;
const ROUNDS = 3;

/** Each run is a process of its own, so that it pays for starting and has its own peak. */
const RUN = `
  const { ingest, jsonlSink } = await import("sheetchunk/ingest");
  const [folder, store, threads] = process.argv.slice(1);
  const summary = await ingest(folder, { sink: jsonlSink(store), threads: Number(threads), onWarning() {} });
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const use = { seconds: process.uptime(), cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: maxRSS / 1024 };
  console.log(JSON.stringify({ ...summary, ...use }));`;

function run(folder, store, threads) {
  const args = ["--input-type=module", "-e", RUN, folder, store, `${threads}`];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: fileURLToPath(new URL("..", import.meta.url)) }));
}

/** Of 100 to 1,900 rows and ten columns each. */
async function writeLedgers(folder, count) {
  const { bold, formatted, xlsx } = await tsImport("../fixtures/xlsx.ts", import.meta.url);
  let seed = 1;
  const below = (count) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * count);
  };
  const pick = (list) => list[below(list.length)];
  const syllables = "an bel cor da el fin gra hal is jo kar lu mar nor ol pe ros sta tur ven".split(" ");
  const names = Array.from({ length: 3000 }, () => `M${pick(syllables)}${pick(syllables)}${pick(syllables)}`);
  const header = "Order,Date,Customer,Region,Product,Quantity,Unit price,Discount,Total,Paid".split(",").map(bold);
  const order = (row) => {
    const [quantity, price, discount] = [1 + below(500), below(100_000) / 100, below(300) / 1000];
    return [
      ...[100_000 + below(900_000), formatted(44_000 + below(1800), "yyyy-mm-dd"), `${pick(names)} Ltd`],
      ...[pick(["North", "South", "East", "West"]), `${pick(names)} valve`, quantity],
      ...[formatted(price, "#,##0.00"), formatted(discount, "0.0%")],
      { ...formatted(quantity * price * (1 - discount), "#,##0.00"), formula: `F${row}*G${row}*(1-H${row})` },
      below(5) > 0,
    ];
  };
  mkdirSync(folder);
  const ledgers = Array.from({ length: Math.min(count, DISTINCT_LEDGERS) }, () =>
    xlsx([header, ...Array.from({ length: 100 + below(1801) }, (_, at) => order(at + 2))]),
  );
  for (let at = 0; at < count; at++) writeFileSync(join(folder, `ledger-${at}.xlsx`), ledgers[at % ledgers.length]);
  return folder;
}

const scratch = mkdtempSync(join(tmpdir(), "sheetchunk-bench-"));
try {
  const folder = /^\d+$/.test(subject)
    ? await writeLedgers(join(scratch, "ledgers"), Number(subject))
    : resolve(subject);
  const store = join(scratch, "store");
  const load = loadavg()[0];
  const runs = { "1 thread": [], "2 threads": [], "2 threads, unchanged": [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const threads of [1, 2]) {
      rmSync(store, { recursive: true, force: true });
      runs[threads === 1 ? "1 thread" : "2 threads"].push(run(folder, store, threads));
    }
    runs["2 threads, unchanged"].push(run(folder, store, 2));
  }

  const medians = Object.values(runs).map((all) => all.sort((one, other) => one.seconds - other.seconds)[ROUNDS >> 1]);
  const [{ files, failed, added, tokensAdded }] = medians;
  console.log(`${files} workbooks (${failed} failed), ${added} chunks, ${tokensAdded} tokens`);
  console.log(`Median of ${ROUNDS}, on ${availableParallelism()} cores, with a load of ${load.toFixed(1)} before`);
  console.table(
    medians.map(({ seconds, cpuSeconds, peakMb }, at) => ({
      run: Object.keys(runs)[at],
      "workbooks a second": Number((files / seconds).toFixed(1)),
      seconds: Number(seconds.toFixed(1)),
      "CPU seconds": Number(cpuSeconds.toFixed(1)),
      "peak MB": Math.round(peakMb),
    })),
  );
  console.log(`Two threads are ${(medians[0].seconds / medians[1].seconds).toFixed(2)} times as fast as one.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
