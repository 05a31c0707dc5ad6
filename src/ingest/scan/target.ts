import { stat } from "node:fs/promises";
import { dirname, isAbsolute, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { sourcePath } from "../../open/source.js";
import { isInside } from "./places.js";

const SPREADSHEET = /\.(?:xls[xmb]?|xlt[xm]?|f?ods|ots|csv|tsv)$/i;
/** A glob such as *.txt, which says for itself what kind of file it wants. */
const NAMES_AN_EXTENSION = /\.[^/*][^/]*$/;

/** What one of the caller's paths asks for: a file, a folder or a glob. */
export interface Target {
  readonly given: string;
  readonly kind: "file" | "folder" | "glob";
  /** The file, the folder, or the folder that a glob starts in. Absolute. */
  readonly path: string;
  /** Where ids start, unless the caller or the store says otherwise. */
  readonly base: string;
  /** Whether the file that these names lead to, from `path`, is wanted. */
  takes(names: readonly string[]): boolean;
  /** Whether the folder that these names lead to may hold such a file. */
  enters(names: readonly string[]): boolean;
}

export async function targetOf(given: string): Promise<Target> {
  const literal = sourcePath(given) as string;
  const stats = await stat(literal).catch(() => undefined);
  // "Budget [final].xlsx" is a name if there is such a file.
  const glob = stats ? undefined : await splitGlob(literal);
  if (glob) return { given, kind: "glob", ...place(glob.folder, resolve(glob.folder)), ...globTests(glob.pattern) };
  if (stats?.isDirectory()) {
    return { given, kind: "folder", ...place(literal, resolve(literal)), takes: isSpreadsheet, enters: isVisible };
  }
  return { given, kind: "file", ...place(literal, dirname(resolve(literal))), takes: () => false, enters: () => false };
}

/** A path down from the working directory is its own id. Any other starts with the name of its folder. */
function place(typed: string, folder: string): Pick<Target, "path" | "base"> {
  const path = resolve(typed);
  return { path, base: !isAbsolute(typed) && isInside(process.cwd(), path) ? process.cwd() : dirname(folder) };
}

/** The leading folders that exist are names, whatever signs they hold: "Sales (old)/*.xlsx". */
async function splitGlob(text: string): Promise<{ folder: string; pattern: string } | undefined> {
  const parts = text.replaceAll(sep, "/").split("/");
  for (let at = 0; at < parts.length; at++) {
    if (!picomatch.scan(parts[at]).isGlob) continue;
    if (await stat(parts.slice(0, at + 1).join("/")).catch(() => undefined)) continue;
    const folder = at === 0 ? "." : `${parts.slice(0, at).join("/")}/`;
    return { folder, pattern: parts.slice(at).filter(Boolean).join("/") };
  }
  return undefined;
}

/** As in a shell, a folder that matches stands for all that is in it. */
function globTests(pattern: string): Pick<Target, "takes" | "enters"> {
  const matcher = picomatch(pattern.normalize(), { nonegate: true });
  const matches = (names: readonly string[]): boolean => matcher(names.join("/").normalize());
  const isInMatch = (names: readonly string[]): boolean => names.some((_, at) => matches(names.slice(0, at + 1)));
  const depth = pattern.includes("**") ? Number.POSITIVE_INFINITY : pattern.split("/").length;
  const takesAnyKind = NAMES_AN_EXTENSION.test(pattern);
  return {
    takes: (names) => (isSpreadsheet(names) ? isInMatch(names) : takesAnyKind && matches(names)),
    enters: (names) => isVisible(names) && (names.length < depth || isInMatch(names)),
  };
}

function isSpreadsheet(names: readonly string[]): boolean {
  return isVisible(names) && SPREADSHEET.test(names[names.length - 1]);
}

function isVisible(names: readonly string[]): boolean {
  return !names.some((name) => name.startsWith("."));
}
