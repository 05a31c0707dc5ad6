import { readFile, stat } from "node:fs/promises";
import { basename, extname } from "node:path";
import { messageOf, SheetchunkError } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import { checkLayout } from "../options/check-layout.js";
import type { Layout } from "../options/layout.js";
import { LAYOUT_SUFFIX } from "./scan/companions.js";

/** A workbook's name may leave no room for the suffix. */
const NO_SUCH_FILE = ["ENOENT", "ENOTDIR", "ENAMETOOLONG"];

interface LayoutBeside {
  /** Of the file that was read, or else of the one to write. */
  readonly name: string;
  readonly layout?: Layout;
}

/** The layout in report.xlsx.sheetchunk.json or else in report.sheetchunk.json, if one lies beside report.xlsx. */
export async function layoutBeside(workbook: string): Promise<LayoutBeside> {
  const stem = workbook.slice(0, workbook.length - extname(workbook).length);
  for (const path of [workbook + LAYOUT_SUFFIX, stem + LAYOUT_SUFFIX]) {
    const name = basename(path);
    const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (!NO_SUCH_FILE.includes(error.code ?? "")) throw unreadable(name, error);
    });
    if (!stats) continue;
    if (!stats.isFile()) throw unreadable(name, new Error("it is not a plain file"));
    return { name, layout: await readLayoutFile(path, name) };
  }
  return { name: basename(stem + LAYOUT_SUFFIX) };
}

/**
 * The option layout is for all of a run's workbooks, and so is no remedy for one.
 * @param name Of the workbook's layout file. A listed file has none.
 */
export function withLayoutAdvice(warning: Warning, name: string | undefined): Warning {
  if (warning.code !== "DOUBTFUL_LAYOUT") return warning;
  const place = name
    ? `the layout file ${JSON.stringify(name)} beside the workbook, which \`sheetchunk view\` can write`
    : "the listed file's options.layout";
  return { ...warning, message: warning.message.replace(/the option layout(?=\.$)/, () => place) };
}

/** @param name What errors call the file. */
export async function readLayoutFile(path: string, name = path): Promise<Layout> {
  const bytes = await readFile(path).catch((error: unknown) => Promise.reject(unreadable(name, error)));
  // Windows PowerShell writes UTF-16. The decoder drops a byte order mark of either kind.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  let layout: unknown;
  try {
    layout = JSON.parse(text);
  } catch (cause) {
    const message = `${subjectOf(name)} is not valid JSON: ${withLine(messageOf(cause), text)}.`;
    throw new SheetchunkError("INVALID_OPTION", message, { cause });
  }
  checkLayout(layout, subjectOf(name));
  return layout;
}

function subjectOf(name: string): string {
  return `The layout file ${JSON.stringify(name)}`;
}

/** Node 20 counts characters from the start of the text, which no editor shows. */
function withLine(complaint: string, text: string): string {
  return complaint
    .replace(/ is not valid JSON$/, "")
    .replace(
      /(?: in JSON)? at position (\d+).*$/,
      (_, position: string) => ` on line ${text.slice(0, Number(position)).split("\n").length}`,
    );
}

function unreadable(name: string, cause: unknown): SheetchunkError {
  const { code = "" } = cause as NodeJS.ErrnoException;
  if (NO_SUCH_FILE.includes(code)) {
    return new SheetchunkError("FILE_NOT_FOUND", `${subjectOf(name)} does not exist. Check the path.`, { cause });
  }
  const reason = code === "EACCES" || code === "EPERM" ? "permission was denied" : messageOf(cause);
  return new SheetchunkError("FILE_UNREADABLE", `${subjectOf(name)} could not be read: ${reason}.`, { cause });
}
