import { mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Grid, xlsx } from "../../fixtures/xlsx.js";
import { folderOf, jsonLines } from "../cli/run.js";

type Files = Record<string, Uint8Array | string>;

/** A table of orders. Another `first` gives other rows. */
export function orders(count: number, first = 1): Grid {
  const towns = ["Oban", "Mallaig", "Ullapool", "Wemyss Bay", "Kennacraig"];
  const row = (at: number) => [`A-${at}`, towns[(at * at) % towns.length], ((at * 7919) % 1000) + 0.5];
  return [["Order", "Town", "Amount"], ...Array.from({ length: count }, (_, at) => row(first + at))];
}

export const book = (count = 3, first = 1): Uint8Array => xlsx(orders(count, first));

/** With a tokenizer of the caller's, a run starts no thread and loads no tables, which keeps a test quick. */
export const tokenizer = (text: string): number => Math.ceil(text.length / 3);

/** A layout that gives the table of `book` a title. */
export const titledLayout = (title: string) => ({ sheets: { Sheet1: { tables: [{ range: "A:C", title }] } } });

/** A folder with these files, at any depth, that goes when the test ends. `at` gives paths in it. */
export function tree(files: Files = {}) {
  const root = realpathSync(folderOf({}));
  const at = (path = "") => join(root, path);
  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more)) {
      mkdirSync(dirname(at(path)), { recursive: true });
      writeFileSync(at(path), content);
    }
  };
  write(files);
  return { at, write };
}

/** Every entry of a store by name, so that a draft that was left behind fails a comparison. */
export function filesIn(store: string): Record<string, string> {
  return Object.fromEntries(
    readdirSync(store, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() ? readFileSync(join(store, entry.name), "utf8") : "a folder",
    ]),
  );
}

/** As a user's program would read a store. */
export function chunksIn(store: string) {
  return readdirSync(store)
    .filter((name) => name.endsWith(".jsonl"))
    .sort()
    .flatMap((name) => jsonLines(readFileSync(join(store, name), "utf8")))
    .map(({ id, text, tokens, metadata }) => ({ id, text, tokens, metadata }));
}

export const sourcesIn = (store: string): string[] =>
  [...new Set(chunksIn(store).map(({ metadata }) => metadata.sourceId))].sort();
