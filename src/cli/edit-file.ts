import { constants } from "node:fs";
import { access } from "node:fs/promises";
import { extname } from "node:path";
import { messageOf, SheetchunkError, withSource } from "../model/errors.js";
import { DEFAULT_LIMITS } from "../model/limits.js";
import { openSource } from "../open/source.js";
import { fileStamp, stampOf } from "../platform/files.js";
import { diffOutline } from "../query/diff/diff-outline.js";
import { type EditOptions, editWorkbook } from "../write/edit/edit-workbook.js";
import type { Operation } from "../write/edit/operation.js";
import { extensionFor } from "../write/package/file-extension.js";
import { type FlagsWithJson, openInput } from "./input.js";
import { checkOutputs, statsOf, writeOutFile } from "./out-file.js";
import { printResult } from "./output.js";
import { report } from "./report.js";

export type EditFlags = FlagsWithJson<EditOptions> & {
  readonly set?: readonly Operation[];
  readonly out?: string;
  readonly inPlace?: boolean;
  readonly dryRun?: boolean;
};

/** The work of `sheetchunk edit`. */
export async function editFile(file: string, operationsFile: string | undefined, flags: EditFlags): Promise<void> {
  const { set = [], out, inPlace, dryRun, json, ignoreProtection, ...opening } = flags;
  if (file === "-" && operationsFile === "-") throw misuse("Only one of the two files can come from standard input.");
  if (operationsFile === undefined && set.length === 0) throw misuse("Name a file of operations, or pass --set.");
  const target = inPlace ? file : out;
  if (target === undefined && !dryRun)
    throw misuse("Say where the result goes: pass --out FILE, --in-place or --dry-run.");
  if (target === "-")
    throw misuse(
      inPlace ? "--in-place needs a file, not standard input." : "--out needs a file, as the changes are printed.",
    );
  if (out !== undefined) {
    const inputs = [file, operationsFile ?? file].map((name) => ({
      name,
      source: name === "-" ? process.stdin : name,
    }));
    await checkOutputs([out], inputs, "workbook");
  }
  const before = inPlace ? await statsOf(file) : undefined;
  if (before && !before.isFile()) throw misuse("--in-place needs a plain file.");

  const operations = [...(operationsFile === undefined ? [] : await readOperations(operationsFile)), ...set];
  const { source, options } = await openInput<EditOptions>(file, opening);
  const { bytes, ...changes } = await editWorkbook(source, operations, { ...options, ignoreProtection });
  if (out !== undefined) await checkKind(out, bytes);
  if (target !== undefined && !dryRun) {
    await checkWritable(target);
    await writeOutFile(target, async (growing) => {
      await growing.write(bytes);
      if (before && stampOf(before) !== (await fileStamp(file))) {
        throw new SheetchunkError(
          "SAVE_REFUSED",
          `${file} changed while it was being edited, so it was left alone. Try again.`,
        );
      }
    });
  }
  // After the write, as a reader that stops early ends the process.
  await printResult(changes, diffOutline, json);
  if (dryRun) report("nothing was written, as this is a dry run");
}

async function checkKind(out: string, bytes: Uint8Array): Promise<void> {
  const extension = await extensionFor(bytes);
  const isDevice = (await statsOf(out))?.isFile() === false;
  if (isDevice || extname(out).toLowerCase() === extension) return;
  throw misuse(`--out must end in ${extension}, as an edit does not change the kind of a file.`);
}

/** A rename would replace even a file that is marked read-only. */
async function checkWritable(path: string): Promise<void> {
  await access(path, constants.W_OK).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === "EACCES" || code === "EPERM")
      throw new SheetchunkError("SAVE_REFUSED", `${path} may not be written to.`);
  });
}

/** A list, one operation, or one on each line. */
async function readOperations(path: string): Promise<Operation[]> {
  const name = path === "-" ? "The standard input" : path;
  const source = await openSource(path === "-" ? process.stdin : path, DEFAULT_LIMITS).catch((error: unknown) =>
    Promise.reject(withSource(error, name)),
  );
  const text = decoded(await source.read(0, source.size), name);
  const parse = (json: string, place: string): Operation[] => {
    try {
      return [JSON.parse(json)].flat();
    } catch (error) {
      throw misuse(`${place} is not JSON: ${messageOf(error)}.`);
    }
  };
  const isLines = /^\s*\{.*\}[ \t]*\r?$/m.exec(text)?.index === 0;
  const operations = isLines
    ? text.split("\n").flatMap((line, at) => (line.trim() === "" ? [] : parse(line, `${name}, at line ${at + 1},`)))
    : parse(text.trim() || "[]", name);
  if (operations.length === 0) throw misuse(`${name} has no operations.`);
  return operations;
}

/** Windows PowerShell writes UTF-16. Other encodings would put wrong letters into cells. */
function decoded(bytes: Uint8Array, name: string): string {
  try {
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8", { fatal: true }).decode(
      bytes,
    );
  } catch {
    throw misuse(`${name} is not text in UTF-8. The workbook comes first, and then the file of operations.`);
  }
}

function misuse(message: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", message);
}
