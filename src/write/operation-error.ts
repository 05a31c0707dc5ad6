import { SheetchunkError } from "../model/errors.js";

/** What an operation throws when it cannot be done. `editWorkbook` adds which operation it was. */
export function refusal(cause: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPERATION", cause);
}

/** These are about the call or the file, whichever operation meets them. */
const NOT_THE_OPERATIONS_FAULT = ["ABORTED", "LIMIT_EXCEEDED", "CORRUPT_FILE"];

export function asOperationError(error: unknown, index: number, op?: string): unknown {
  if (!(error instanceof SheetchunkError) || NOT_THE_OPERATIONS_FAULT.includes(error.code)) return error;
  const message = `operations[${index}]${op ? ` (${op})` : ""}: ${error.message}`;
  return Object.assign(new SheetchunkError("INVALID_OPERATION", message, { cause: error }), { index });
}

/** @param fact As a sentence without its full stop. */
export function protectedRefusal(fact: string): SheetchunkError {
  return refusal(`${fact}. To edit it all the same, set the option ignoreProtection.`);
}
