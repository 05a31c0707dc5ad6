import { type Command, CommanderError } from "commander";
import { messageOf, printable, SheetchunkError, splitSource } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import type { Progress } from "../options/options.js";
import { inFlagTerms } from "./flag-wording.js";
import { printError } from "./output.js";

export const FAILURE = 1;
const WRONG_USAGE = 2;
export const ERASE_LINE = "\r\x1B[K";

/** The running command's flags, by the option that each stands for. */
const flags = new Map<string, string>();
let shownPercent: number | undefined;

export function nameFlagsOf(command: Command): void {
  for (const flag of command.options) {
    if (flag.long && !flag.negate) flags.set(flag.attributeName().replace(/^sheet$/, "sheets"), flag.long);
  }
}

/** A message of the library, naming the running command's flags. */
export function withFlagNames(message: string): string {
  return inFlagTerms(message, flags);
}

/** One line on standard error, safe for a terminal whatever a file put in it. */
export function report(line: string): void {
  const start = shownPercent !== undefined && process.stderr.isTTY ? ERASE_LINE : "";
  printError(`${start}sheetchunk: ${printable(line)}\n`);
}

export function reportWarning({ code, message }: Warning): void {
  report(`warning: ${withFlagNames(message)} [${code}]`);
}

/** On a terminal, one line that is rewritten; in a log, a line for each tenth. */
export function reportProgress({ sheet, share }: Progress): void {
  const step = process.stderr.isTTY ? 1 : 10;
  const percent = Math.floor((share * 100) / step) * step;
  if (percent === shownPercent) return;
  shownPercent = percent;
  const line = `${percent}% read (${printable(sheet)})`;
  if (process.stderr.isTTY) printError(percent < 100 ? ERASE_LINE + line : ERASE_LINE);
  else report(line);
}

/** Says what went wrong, without a stack trace, and gives the exit status. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (!(error instanceof SheetchunkError)) {
    report(messageOf(error));
    return FAILURE;
  }
  const [file, message] = splitSource(error);
  report(`${file}${withFlagNames(message)} [${error.code}]`);
  return error.code === "INVALID_OPTION" ? WRONG_USAGE : FAILURE;
}
