import { Option } from "commander";
import { seconds, wholeNumber } from "./values.js";

/** Where chunks go. */
export function sinkFlags(): Option[] {
  return [
    new Option("--out <folder>", "keep each workbook's chunks in a JSON Lines file here").conflicts("sink"),
    new Option("--sink <module>", "a JavaScript file whose default export is a sink, or a function that makes one"),
    new Option("--verify", "count the stored chunks of unchanged files too, and send those that are missing"),
  ];
}

/** The library's `IngesterOptions`. */
export function threadFlags(): Option[] {
  return [
    new Option("--threads <count>", "files parsed at once (default: the cores, up to 8)").argParser(wholeNumber(1)),
    new Option(
      "--concurrency <count>",
      "files being parsed, embedded or stored at once (default: twice the threads)",
    ).argParser(wholeNumber(1)),
    new Option("--timeout-seconds <seconds>", "for reading one file (default: 300)").argParser(seconds),
    new Option("--max-memory-mb <size>", "for reading one file (default: 2048)").argParser(wholeNumber(1)),
  ].map((flag) => flag.helpGroup("Limits:"));
}

export function queueNameFlag(): Option {
  return new Option("--queue-name <name>", "one for each store (default: sheetchunk)");
}
