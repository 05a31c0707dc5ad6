import { byReadingOrder, formatAddress } from "../../model/address.js";
import { addToList } from "../../model/lists-by-key.js";
import type { Warn } from "../../model/warnings.js";
import type { OpenOptions } from "../../options/options.js";
import { askForCalculation, dynamicArrayMark, writeChain } from "./calculation-parts.js";
import { CopiesOfCells } from "./copies-of-cells.js";
import { type Move, originsOf } from "./moves.js";
import { patchCells } from "./patch-cells.js";
import { type DeclinedCell, recalculate } from "./recalculate.js";
import { openVersion } from "./version.js";

export interface SavedEdit {
  /** The package before the edit, not encrypted. */
  readonly original: Uint8Array;
  /** The package as excelize saved it. */
  readonly saved: Uint8Array;
  readonly edits: readonly Move[];
  readonly options: OpenOptions;
  readonly warn: Warn;
}

/** A warning names this many cells, and counts the rest. */
const MOST_NAMED = 20;
/** zlib's default, and Excel's. */
const COMPRESSION = 6;

/** The package to hand back: with all that excelize dropped, and with the results that the edit leads to. */
export async function finishPackage({ original, saved, edits, options, warn }: SavedEdit): Promise<Uint8Array> {
  const before = await openVersion(original, options);
  const after = await openVersion(saved, options);
  const { parts } = after;
  const origins = originsOf(before.reader.sheets, after.reader.sheets, edits);
  const results = await recalculate(before, after, origins);
  const { sheets } = results;

  const spills = sheets.some(({ patches }) => [...patches.values()].some(({ spill }) => spill));
  const mark = spills ? await dynamicArrayMark(after) : undefined;
  for (const [index, { patches, data }] of sheets.entries()) {
    const part = after.sheetParts[index];
    if (part && patches.size > 0) await parts.update(part, (xml) => patchCells(xml, patches.values(), mark));
    warnOfDeclined(data.info.name, results.declined[index], warn);
  }
  if (results.hasChanges || edits.length > 0) {
    const all = sheets.map(({ data }) => data);
    await writeChain(after, all);
    if (all.some(({ cells }) => cells.formulas)) await askForCalculation(after);
  }
  await CopiesOfCells.refresh(after, origins, results, warn);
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
