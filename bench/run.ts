// Measures speed and memory, and prints the tables of docs/benchmarks.md.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, loadavg, totalmem, type } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { folderTable, type Row, TABLES } from "./rows.js";

const PEERS = new URL("peers/", import.meta.url);

function failUsage(problem: string): never {
  const ids = TABLES.flatMap(({ rows }) => rows.map(({ id }) => `  ${id}`)).join("\n");
  const usage = "npm run bench -- [--rounds N] [--folder PATH] [PART_OF_A_ROW'S_NAME…]";
  console.error(
    `${problem}\nUsage: ${usage}\nThe rows:\n${ids}\n  folder/toMarkdown and folder/toChunks, with --folder`,
  );
  process.exit(2);
}

function readCommandLine(): { rounds: number; folder: string | undefined; words: string[] } {
  try {
    const options = { rounds: { type: "string" }, folder: { type: "string" } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    return { rounds: Number(values.rounds ?? 3), folder: values.folder, words: positionals };
  } catch (error) {
    return failUsage((error as Error).message);
  }
}

const { rounds, folder, words } = readCommandLine();
if (folder && !existsSync(folder)) failUsage(`There is no folder ${folder}.`);
const tables = folder ? [folderTable(resolve(folder)), ...TABLES] : TABLES;
const everyRow = tables.flatMap(({ rows }) => rows);
const isChosen = ({ id }: Row): boolean => words.length === 0 || words.some((word) => id.includes(word));
const unknown = words.find((word) => !everyRow.some(({ id }) => id.includes(word)));
if (unknown) failUsage(`No row's name has "${unknown}".`);
if (!Number.isInteger(rounds) || rounds < 1) failUsage("--rounds takes a whole number from 1.");

if (
  everyRow.some((row) => isChosen(row) && /^(?:peers|folder)\//.test(row.id)) &&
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
for (const { header, rows } of tables) {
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
