import { Command, type Option } from "commander";

/** Flags that belong together. Each call makes new ones, as commander ties a flag to one command. */
export type FlagGroup = () => Option[];

export interface CommandOutline {
  readonly name: string;
  /** The library's name for it, where that differs. */
  readonly alias?: string;
  /** One line, for the list of commands. */
  readonly summary: string;
  /** For the command's own help. */
  readonly description: string;
  /** Each one's usage and meaning: `{ "<file>": "a spreadsheet" }`. */
  readonly arguments: Readonly<Record<string, string>>;
  /** Where it differs from what the arguments say. */
  readonly usage?: string;
  readonly flags: readonly FlagGroup[];
  /** Whole command lines. */
  readonly examples: readonly string[];
}

export const FILE_ARGUMENT = { "<file>": "a spreadsheet, or - for standard input" };
const FILES = "spreadsheets, folders or quoted globs, or - for standard input";
export const FILES_ARGUMENT = { "<file...>": FILES };

/** For a command whose last argument is a text. Commander lets only the last be a list, which `lastApart` undoes. */
export function filesAnd(text: string, meaning: string): Pick<CommandOutline, "arguments" | "usage"> {
  return { arguments: { "<file>": FILES, [`<${text}...>`]: meaning }, usage: `[options] <file...> <${text}>` };
}

export function lastApart(first: string, others: readonly string[]): [files: string[], text: string] {
  return [[first, ...others.slice(0, -1)], others[others.length - 1]];
}

/** A command that lacks only its `.action()`. */
export function defineCommand(outline: CommandOutline): Command {
  const command = new Command(outline.name).summary(outline.summary).description(outline.description);
  if (outline.alias) command.alias(outline.alias);
  if (outline.usage) command.usage(outline.usage);
  for (const [usage, meaning] of Object.entries(outline.arguments)) command.argument(usage, meaning);
  for (const flag of outline.flags.flatMap((group) => group())) command.addOption(flag);
  return command.addHelpText("after", examplesText(outline.examples));
}

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;
}

/** Those of a group's flags that pass a test of their long name. */
export function flagsWhere(group: FlagGroup, test: (long: string) => boolean): FlagGroup {
  return () => group().filter(({ long = "" }) => test(long));
}
