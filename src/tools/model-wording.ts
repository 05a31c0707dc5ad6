import { type ErrorCode, messageOf, printable, SheetchunkError, splitSource } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import type { Section } from "../query/outline.js";

const MOST_NOTES = 5;

/** The library's advice is to set an option, which only the application can. */
export const ADVICE_ON_OPTIONS =
  /,? or raise limits\.\w+(?=\.$)| (?:To|If you trust|Set|Pass)\b(?:[^."]|\.\w|"[^"]*")*\.$/;

const ASK_THE_USER = "No other call will mend this: tell the user.";
const NEXT_STEPS: Partial<Record<ErrorCode, string>> = {
  PASSWORD_REQUIRED: ASK_THE_USER,
  WRONG_PASSWORD: ASK_THE_USER,
  CORRUPT_FILE: ASK_THE_USER,
  EMPTY_FILE: ASK_THE_USER,
  UNSUPPORTED_FORMAT: ASK_THE_USER,
  TABLE_NOT_FOUND: "Cells outside tables can be had with read_range or find_cells.",
  RANGE_NOT_FOUND: "describe_workbook lists the tables and their ranges.",
};

/** A file's own path is the application's business, so it is taken off. */
export function errorText(error: unknown): string {
  if (!(error instanceof SheetchunkError)) return printable(`Error: ${messageOf(error)}`);
  const [file, whole] = splitSource(error);
  const message = whole.replace(ADVICE_ON_OPTIONS, "");
  const about = NEXT_STEPS[error.code] === ASK_THE_USER ? file.replace(/^.*[\\/]/s, "") : "";
  return printable([`Error (${error.code}): ${about}${message}`, NEXT_STEPS[error.code]].filter(Boolean).join(" "));
}

export function notesSection(warnings: readonly Warning[]): Section {
  const notes = [...new Set(warnings.map(({ message }) => `Note: ${message.replace(ADVICE_ON_OPTIONS, "")}`))];
  const more = notes.length > MOST_NOTES ? [`Note: and ${notes.length - MOST_NOTES} more of such notes.`] : [];
  return { heading: "", lines: [...notes.slice(0, MOST_NOTES), ...more] };
}
