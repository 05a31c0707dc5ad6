import { showValue } from "./show-value.js";

export type ErrorCode =
  | "FILE_NOT_FOUND"
  | "FILE_UNREADABLE"
  | "EMPTY_FILE"
  | "UNSUPPORTED_FORMAT"
  | "CORRUPT_FILE"
  | "PASSWORD_REQUIRED"
  | "WRONG_PASSWORD"
  | "LIMIT_EXCEEDED"
  | "SHEET_NOT_FOUND"
  | "RANGE_NOT_FOUND"
  | "TABLE_NOT_FOUND"
  | "AMBIGUOUS_TABLE"
  | "MISSING_COLUMN"
  | "INVALID_ROW"
  | "INVALID_QUERY"
  | "INVALID_OPTION"
  | "CANNOT_WRITE"
  | "INVALID_OPERATION"
  | "SAVE_REFUSED"
  | "MISSING_DEPENDENCY"
  | "NEEDS_NODE"
  | "SOURCE_CONFLICT"
  | "SINK_FAILED"
  | "SINK_UNUSABLE"
  | "QUEUE_FAILED"
  | "UNSUPPORTED_VERSION"
  | "ABORTED";

/** Every failure of the library. `code` is stable across releases; the message is for people. */
export class SheetchunkError extends Error {
  override readonly name = "SheetchunkError";
  readonly code: ErrorCode;
  /** The path or name of the workbook that failed, where one was being read. */
  source?: string;
  /** For INVALID_OPERATION, the place of the operation in its list, from 0. */
  declare index?: number;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** @param damage What is wrong, as a clause: "the zip directory is cut off". */
export function corruptFile(damage: string, cause?: unknown): SheetchunkError {
  const message = `The file is damaged: ${damage}. Get a new copy, or open it in a spreadsheet program and save it again.`;
  return new SheetchunkError("CORRUPT_FILE", message, cause === undefined ? undefined : { cause });
}

/** @param looksLike What the file seems to be: "a PDF document". */
export function unsupportedFormat(looksLike: string, wayOut = "Save its tables as xlsx or CSV."): SheetchunkError {
  return new SheetchunkError(
    "UNSUPPORTED_FORMAT",
    `The file seems to be ${looksLike}, which cannot be read. ${wayOut}`,
  );
}

export function invalidOption(option: string, expected: string, given: unknown): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", `The option ${option} must be ${expected}, not ${showValue(given)}.`);
}

/** @param argument As the subject of a sentence: "The source". */
export function invalidArgument(argument: string, expected: string, given: unknown): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", `${argument} must be ${expected}, not ${showValue(given)}.`);
}

/** Puts the workbook's name on an error of ours, once. The code that finds a fault seldom knows the name. */
export function withSource<T>(error: T, source: string): T {
  if (source !== "" && error instanceof SheetchunkError && error.source === undefined) {
    error.source = source;
    error.message = `${source}: ${error.message}`;
  }
  return error;
}

/** Undoes `withSource`: the "report.xlsx: " that it put before a message, or "", and the message itself. */
export function splitSource({ source, message }: SheetchunkError): [prefix: string, message: string] {
  const prefix = source === undefined ? "" : `${source}: `;
  return [prefix, message.slice(prefix.length)];
}

/** Text from a file, made safe for one line of a terminal or a log: no breaks, escape sequences or reordering marks. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202E\u2066-\u2069]+/gu, " ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new SheetchunkError("ABORTED", "The read was aborted.", { cause: signal.reason });
}
