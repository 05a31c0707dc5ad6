import type { Warn, Warning } from "../model/warnings.js";
import { counted, listed } from "../model/wording.js";
import type { Section } from "../query/outline.js";
import type { WorkbookListing } from "./allowed-workbooks.js";
import type { SweepOutcome, SweptWorkbook } from "./sweep.js";

const MOST_NAMED = 3;
const NARROW = 'Set workbook to one name, or to a pattern such as "reports/*".';

/**
 * What a search of many workbooks has left out, so that a model does not take silence for absence. A search of one
 * fails or warns as the other tools do.
 * @param isShown Whether the answer has something from a sheet. Warnings about the others are no part of it.
 */
export function sweepNotes(
  { workbooks, isComplete }: WorkbookListing,
  { swept, failed, shortOf }: SweepOutcome<unknown>,
  isShown: (workbook: string, sheet: string | undefined) => boolean,
  warn: Warn | undefined,
): Section {
  const isAlone = workbooks.length === 1;
  if (isAlone && failed.length > 0) throw failed[0].error;
  for (const { name, warnings } of swept) {
    for (const warning of warnings) {
      if (isAlone) warn?.(warning);
      else if (isShown(name, warning.sheet)) warn?.({ ...warning, message: `${name}: ${warning.message}` });
    }
  }
  const reached = `${swept.length + failed.length} of ${counted(workbooks.length, "workbook")}`;
  const unread = failed.map(({ name, error }) => `${name} (${error.code})`);
  const hiding = isAlone ? [] : swept.filter(hidesSheets).map(({ name }) => name);
  const notes = [
    shortOf === "time" && `Only ${reached} have been read so far. Repeat the call to search the rest too.`,
    shortOf === "memory" && `Only ${reached} fit into one search. ${NARROW}`,
    !isComplete && `There are more folders than one search takes. ${NARROW}`,
    unread.length > 0 && `These could not be read: ${listed(unread, MOST_NAMED)}.`,
    hiding.length > 0 && `The hidden sheets of ${listed(hiding, MOST_NAMED)} were left out.`,
  ];
  return { heading: "", lines: notes.filter(Boolean).map((note) => `Note: ${note}`) };
}

function hidesSheets({ warnings }: SweptWorkbook<unknown>): boolean {
  return warnings.some(({ code }: Warning) => code === "HIDDEN_SHEET");
}
