import { pipeline } from "node:stream/promises";
import { SheetchunkError, withSource } from "../../model/errors.js";
import type { OpenOptions } from "../../options/options.js";
import type { SheetSource } from "../../write/create/input.js";
import { withSheetNames } from "../../write/create/sources.js";
import { workbookPieces } from "../../write/create/write-workbook.js";
import { checkOutputs, writeOutFile } from "../out-file.js";
import { expandPaths } from "../paths.js";
import { reportWarning } from "../report.js";
import { fileSheets, type TextFormat } from "./file-sheets.js";

export interface WriteFlags extends OpenOptions {
  readonly out: string;
  readonly from?: TextFormat;
}

export async function writeFiles(args: readonly string[], { out, from, name, ...options }: WriteFlags): Promise<void> {
  if (out === "-" ? process.stdout.isTTY : !/\.xlsx$/i.test(out)) {
    throw new SheetchunkError("INVALID_OPTION", "--out must be a file whose name ends in .xlsx, or - for a pipe.");
  }
  const { files, failures } = await expandPaths(args);
  if (failures.length > 0) throw failures[0];
  if (name !== undefined && files.length > 1 && !args.includes("-")) {
    throw new SheetchunkError("INVALID_OPTION", "Of several files, --name can name only the standard input.");
  }
  if (out !== "-") await checkOutputs([out], files, "workbook");
  const context = { ...options, onWarning: reportWarning };
  const sheets: SheetSource[] = [];
  for (const file of files) {
    const isPath = typeof file.source === "string";
    const own = isPath && files.length > 1 ? file.name : (name ?? (isPath ? file.name : ""));
    const failed = (error: unknown): Promise<never> => Promise.reject(withSource(error, file.name));
    sheets.push(...(await fileSheets(file.source, from, { ...context, name: own }).catch(failed)));
  }
  const pieces = workbookPieces(withSheetNames(sheets), context);
  if (out === "-") return pipeline(pieces, process.stdout, { end: false });
  await writeOutFile(out, async (file) => {
    for await (const piece of pieces) await file.write(piece);
  });
}
