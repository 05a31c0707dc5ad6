import { basename, extname, join, relative, resolve } from "node:path";
import { statsOf } from "./out-file.js";
import type { ExpandedPaths, NamedFile } from "./paths.js";

/** Whether `--out` names a folder for an output of each input, rather than one file for all. */
export async function meansFolder(out: string, { isSeveral }: ExpandedPaths): Promise<boolean> {
  if (out === "" || out === "-") return false;
  const stats = await statsOf(out);
  return stats ? stats.isDirectory() : /[\\/]$/.test(out) || (isSeveral && extname(out) === "");
}

/** The path keeps the input's extension, so that sales.xlsx and sales.csv cannot collide, in this run or a later one. */
export function outputIn(folder: string, { name, source }: NamedFile, root: string): string {
  return join(folder, typeof source === "string" ? relative(root, resolve(name)) : basename(name));
}
