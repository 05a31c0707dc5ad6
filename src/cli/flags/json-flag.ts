import { Option } from "commander";

/** For a command that can give its result as data. */
export function jsonFlag(meaning = "print one JSON object"): Option {
  return new Option("--json", meaning);
}
