// Measures speed and memory, and prints the tables of docs/benchmarks.md.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, loadavg, totalmem, type } from "node:os";
import { parseArgs } from "node:util";
import { type Row, TABLES } from "./rows.js";

const PEERS = new URL("peers/", import.meta.url);

function failUsage(problem: string): never {
  const ids = TABLES.flatMap(({ rows }) => rows.map(({ id }) => `  ${id}`)).join("\n");
  console.error(`${problem}\nUsage: npm run bench -- [--rounds N] [PART_OF_A_ROW'S_NAME…]\nThe rows:\n${ids}`);
  process.exit(2);
}

function readCommandLine(): { rounds: number; words: string[] } {
  try {
    const { values, positionals } = parseArgs({ options: { rounds: { type: "string" } }, allowPositionals: true });
    return { rounds: Number(values.rounds ?? 3), words: positionals };
  } catch (error) {
    return failUsage((error as Error).message);
  }
}

const { rounds, words } = readCommandLine();
const everyRow = TABLES.flatMap(({ rows }) => rows);
const isChosen = ({ id }: Row): boolean => words.length === 0 || words.some((word) => id.includes(word));
const unknown = words.find((word) => !everyRow.some(({ id }) => id.includes(word)));
if (unknown) failUsage(`No row's name has "${unknown}".`);
if (!Number.isInteger(rounds) || rounds < 1) failUsage("--rounds takes a whole number from 1.");

if (
  everyRow.some((row) => isChosen(row) && row.id.startsWith("peers/")) &&
  !existsSync(new URL("node_modules", PEERS))
) {
  // `npm ci` refuses a lockfile that has anydoc's binary for one platform alone.
  execSync("npm install --no-save --no-audit --no-fund", {
    cwd: PEERS,
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);
const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
console.log(
  `${machine}, Node ${process.versions.node}. Load before the run: ${loadavg()[0].toFixed(1)}. Rounds: ${rounds}.`,
);
for (const { header, rows } of TABLES) {
  if (!rows.some(isChosen)) continue;
  console.log();
  printRow(header);
  printRow(header.map(() => "---"));
  for (const row of rows.filter(isChosen)) {
    try {
      printRow(await row.cells(rounds));
    } catch (error) {
      console.error(`${row.id}: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
