import { Option } from "commander";

export interface OutFlag {
  readonly out?: string;
}

export function outFlags(): Option[] {
  return [new Option("--out <file>", "write to this file, which appears only when it is whole")];
}

/** For the commands that can write an output for each input. */
export function outFolderFlags(): Option[] {
  return [new Option("--out <path>", "a file to write to, or a folder for one output for each input")];
}
