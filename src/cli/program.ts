import { Command } from "commander";
import { printable } from "../model/errors.js";
import { calcCommand } from "./commands/calc.js";
import { chunksCommand } from "./commands/chunks.js";
import { diffCommand } from "./commands/diff.js";
import { editCommand } from "./commands/edit.js";
import { findCommand } from "./commands/find.js";
import { formulasCommand } from "./commands/formulas.js";
import { infoCommand } from "./commands/info.js";
import { ingestCommand } from "./commands/ingest.js";
import { macrosCommand } from "./commands/macros.js";
import { markdownCommand } from "./commands/markdown.js";
import { mcpCommand } from "./commands/mcp.js";
import { promptCommand } from "./commands/prompt.js";
import { queryCommand } from "./commands/query.js";
import { recordsCommand } from "./commands/records.js";
import { searchCommand } from "./commands/search.js";
import { textCommand } from "./commands/text.js";
import { traceCommand } from "./commands/trace.js";
import { viewCommand } from "./commands/view.js";
import { workerCommand } from "./commands/worker.js";
import { writeCommand } from "./commands/write.js";
import { examplesText } from "./define-command.js";
import { readLayoutFlag } from "./flags/cell-flags.js";
import { print, printError } from "./output.js";
import { nameFlagsOf } from "./report.js";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

/** In the order of `--help`. Each run loads all of these, so a command imports its work only inside its action. */
const COMMANDS: readonly (() => Command)[] = [
  markdownCommand,
  textCommand,
  chunksCommand,
  recordsCommand,
  promptCommand,
  viewCommand,
  infoCommand,
  findCommand,
  searchCommand,
  queryCommand,
  diffCommand,
  calcCommand,
  traceCommand,
  formulasCommand,
  macrosCommand,
  writeCommand,
  editCommand,
  ingestCommand,
  workerCommand,
  mcpCommand,
];

const FILE_AS_COMMAND = /unknown command '(.+\.\w+)'.*/;

const EXAMPLES = [
  "sheetchunk markdown report.xlsx",
  "sheetchunk chunks report.xlsx --max-tokens 256 > chunks.jsonl",
  "sheetchunk chunks --help",
];

export function buildProgram(): Command {
  const program = new Command("sheetchunk")
    .description("Turn spreadsheets (xlsx, xlsb, xls, ods, CSV) into text that a language model can use.")
    .version(PACKAGE_VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's flags and examples")
    .addHelpText("after", examplesText(EXAMPLES))
    .exitOverride()
    .configureOutput({
      writeOut: (text) => void print(text),
      writeErr: printError,
      outputError: (text, write) => write(`${usageError(text)}\n`),
    })
    .showHelpAfterError("Run sheetchunk --help for the commands.")
    .hook("preAction", (_, command) => nameFlagsOf(command))
    .hook("preAction", (_, command) => readLayoutFlag(command));
  for (const build of COMMANDS) {
    const command = build().copyInheritedSettings(program);
    program.addCommand(command.showHelpAfterError(`Run sheetchunk ${command.name()} --help for its usage.`));
  }
  return program;
}

/** A complaint of commander's, on one line and in the manner of our own. */
function usageError(complaint: string): string {
  return complaint
    .split("\n")
    .map(printable)
    .join(" ")
    .trim()
    .replace(/^error/, "sheetchunk")
    .replace(FILE_AS_COMMAND, "a command comes before the file, as in: sheetchunk markdown $1");
}
