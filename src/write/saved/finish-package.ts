import { scopeOf } from "../../calculate/workbook-scope.js";
import { byReadingOrder, formatAddress } from "../../model/address.js";
import { bytesSource } from "../../model/byte-source.js";
import { addToList } from "../../model/lists-by-key.js";
import type { Warn } from "../../model/warnings.js";
import type { OpenOptions } from "../../options/options.js";
import { ZipArchive } from "../../read/zip/archive.js";
import { PackageParts } from "../package/package-parts.js";
import { sheetPartsOf } from "../package/workbook-xml.js";
import { askForCalculation, writeChain } from "./calculation-parts.js";
import { CopiesOfCells } from "./copies-of-cells.js";
import { type CellMove, originsOf } from "./moves.js";
import { patchCell } from "./patch-cells.js";
import { type DeclinedCell, recalculate } from "./recalculate.js";
import { openVersion } from "./version.js";

export interface SavedEdit {
  /** The package before the edit, not encrypted. */
  readonly original: Uint8Array;
  /** The package as the operations left it. */
  readonly saved: Uint8Array;
  readonly edits: readonly CellMove[];
  readonly options: OpenOptions;
  readonly warn: Warn;
}

/** A warning names this many cells, and counts the rest. */
const MOST_NAMED = 20;
/** zlib's default, and Excel's. */
const COMPRESSION = 6;

/** The package to hand back, with the results that the edit leads to. */
export async function finishPackage({ original, saved, edits, options, warn }: SavedEdit): Promise<Uint8Array> {
  // Placeholders are told from results by calculating, whatever the caller wants of reading.
  const calculate = options.calculate === "all" ? "all" : "missing";
  const before = await openVersion(original, { ...options, calculate });
  const after = await openVersion(saved, { ...options, calculate });
  const context = { name: "", limits: after.limits, signal: after.signal, warn() {} };
  const parts = await PackageParts.open(saved, context);
  const origins = originsOf(before.file.reader.sheets, after.file.reader.sheets, edits);
  const results = await recalculate(before, after, origins, parts);
  for (const { index, name, part } of sheetPartsOf(parts)) {
    const { patches } = results.sheets[index];
    const sheet = patches.size > 0 && parts.worksheet(part);
    if (sheet) await after.pacer.map([...patches.values()], (patch) => patchCell(sheet, patch));
    warnOfDeclined(name, results.declined[index], warn);
  }
  if (results.hasChanges || edits.length > 0) {
    const sheets = results.sheets.map(({ data }) => data);
    writeChain(parts, sheets);
    if (sheets.some(({ cells }) => cells.formulas)) askForCalculation(parts);
  }
  const copies = new CopiesOfCells(origins, results, await scopeOf(after.file.reader));
  await copies.refresh(parts, await ZipArchive.open(bytesSource(original), context), warn);
  if (parts.names.some((name) => /^_xmlsignatures\//i.test(name))) {
    warn({
      code: "BROKEN_SIGNATURE",
      message: "The workbook is signed, and its signature does not hold for the edited file.",
    });
  }
  return parts.pack(COMPRESSION);
}

function warnOfDeclined(sheet: string, cells: readonly DeclinedCell[], warn: Warn): void {
  const byReason = new Map<string, string[]>();
  for (const { row, column, why } of cells.toSorted(byReadingOrder))
    addToList(byReason, why.reason, formatAddress(row, column));
  for (const [reason, addresses] of byReason) {
    const rest = addresses.length > MOST_NAMED ? ` and ${addresses.length - MOST_NAMED} more` : "";
    const named = addresses.slice(0, MOST_NAMED).join(", ") + rest;
    const message = `No result is saved in ${named} of the sheet ${JSON.stringify(sheet)}: ${reason}. A spreadsheet program will calculate when it opens the file.`;
    warn({ code: "UNCALCULATED_FORMULA", sheet, range: addresses[0], message });
  }
}
