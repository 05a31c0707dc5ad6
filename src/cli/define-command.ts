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
  readonly flags: readonly FlagGroup[];
  /** Whole command lines. */
  readonly examples: readonly string[];
}

export const FILE_ARGUMENT = { "<file>": "a spreadsheet, or - for standard input" };

/** A command that lacks only its `.action()`. */
export function defineCommand(outline: CommandOutline): Command {
  const command = new Command(outline.name).summary(outline.summary).description(outline.description);
  if (outline.alias) command.alias(outline.alias);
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
