import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { xlsx } from "../../fixtures/xlsx.js";
import { kebabCase } from "../../src/cli/flags/values.js";
import { folderOf } from "../cli/run.js";

const CHILD = fileURLToPath(new URL("child.mjs", import.meta.url));
/** A CSV file's sheet is named after the file. */
export const BOOK = "Sheet1";

/** Each command that reads a workbook, by what follows the file's name. */
export const COMMANDS = {
  markdown: [],
  text: [],
  chunks: [],
  records: [],
  info: ["--json"],
  find: ["word", "--json"],
  search: ["Which word has INV-0000412?"],
  query: ["SELECT * FROM Sheet1"],
  diff: ["other.xlsx"],
  prompt: ["--max-tokens", "2000", "--question", "Which word has INV-0000412?"],
  formulas: [],
  trace: ["Sheet1!B2", "--direction", "dependents"],
  calc: ["--get", "Sheet1!A:Z"],
  view: [],
  ingest: ["--out", "store"],
};

/** The tools that `mcp` serves, but for the one that only lists files. */
export const TOOLS = {
  describe_workbook: { workbook: BOOK },
  read_range: { workbook: BOOK, range: "Sheet1" },
  find_cells: { workbook: BOOK, text: "word" },
  query_tables: { workbook: BOOK, sql: "SELECT * FROM Sheet1" },
  trace_cell: { workbook: BOOK, cell: "Sheet1!B2", direction: "dependents" },
  map_formulas: { workbook: BOOK },
  what_if: { workbook: BOOK, set: [{ cell: "Sheet1!B2", value: 5 }], get: ["Sheet1!A:Z"] },
  diff_workbooks: { old: BOOK, new: "other" },
  search_workbooks: { workbook: BOOK, text: "word" },
  goal_seek: {
    workbook: BOOK,
    get: "Sheet1!B2",
    target: 5,
    change: "Sheet1!B2",
    set: [{ cell: "Sheet1!B2", value: 1 }],
  },
};

export const ALL = [...Object.keys(COMMANDS), ...Object.keys(TOOLS)];

/** @param name Of a command, a tool or a function of the library. */
export function step(name, limits = {}) {
  if (name in TOOLS) {
    return { name, tool: name, input: TOOLS[name], workbooks: { [BOOK]: BOOK, other: "other.xlsx" }, limits };
  }
  if (!(name in COMMANDS)) return { name, call: name, path: BOOK };
  const flags = Object.entries(limits).flatMap(([limit, value]) => ["--limits", `${kebabCase(limit)}=${value}`]);
  return { name, args: [name, BOOK, ...COMMANDS[name], ...flags] };
}

/** Runs steps in one process of the build, and gives for each whether it failed and what it said. It throws on an abort. */
export async function runSteps(book, steps, { heapMb = 512 } = {}) {
  const cwd = folderOf({ [BOOK]: book, "other.xlsx": xlsx([["Item", "Count"]]) });
  const args = [`--max-old-space-size=${heapMb}`, CHILD, JSON.stringify(steps)];
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "ignore", "pipe", "pipe"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [errors, failures, [status]] = await Promise.all([
    text(child.stdio[2]),
    text(child.stdio[3]),
    once(child, "exit"),
  ]);
  const said = errors.split("\0");
  if (status !== 0 || failures.length < steps.length) {
    throw new Error(`The process ended in ${steps[failures.length]?.name}: ${said.at(-1).slice(0, 1500)}`);
  }
  return steps.map(({ name }, at) => ({ name, failed: failures[at] === "1", said: said[at] }));
}

/** By name, how each command, tool or function ends with the default limits. */
export async function outcomes(book, names, setting) {
  const steps = names.map((name) => step(name));
  return Object.fromEntries((await runSteps(book, steps, setting)).map((result) => [result.name, outcomeOf(result)]));
}

/** "finished", "heap", the unit of the limit that stopped it, or the code of another failure. */
function outcomeOf({ failed, said }) {
  if (!failed) return "finished";
  if (!said.includes("LIMIT_EXCEEDED")) return said.match(/(?<=[[(])[A-Z]+_[A-Z_]+/g)?.at(-1) ?? said;
  return said.includes("--max-old-space-size") ? "heap" : (/more than \d+ ([a-z ]+)\./.exec(said)?.[1] ?? said);
}

export const each = (names, outcome) => Object.fromEntries(names.map((name) => [name, outcome]));
