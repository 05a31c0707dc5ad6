import type { Searchable } from "./search-options.js";

/** A line break in a cell, and the backslash of an escape. */
const MARKUP = /<br>|\\(?=[!-/:-@[-`{-~])/g;
/** The folders further up are the machine's, and say nothing of a file. */
const NAMING_PARTS = 3;

/** A chunk's text without markup. The first line also has the names that a heading may lack: the file's, its folders' and the sheet's. */
export function searchedText({ text, metadata }: Searchable): string {
  const { source, sheet } = (metadata ?? {}) as { source?: unknown; sheet?: unknown };
  const path = typeof source === "string" ? source.replace(/\.\w{1,5}$/, "").split(/[\\/]/) : [];
  const heading = text.split("\n", 1)[0];
  const names = [...path.slice(-NAMING_PARTS), sheet].filter(
    (name) => typeof name === "string" && !heading.includes(name),
  );
  return [...names, text.replace(MARKUP, (mark) => (mark === "\\" ? "" : " "))].join(" > ");
}
