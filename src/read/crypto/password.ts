import { SheetchunkError, unsupportedFormat } from "../../model/errors.js";
import type { ReadContext } from "../reader.js";

/** Excel encrypts with this a workbook that is only protected from changes, and opens it without asking. */
const DEFAULT_PASSWORD = "VelvetSweatshop";

/** @param attempt Gives the key for a password, or undefined if the password is wrong. */
export async function unlock<Key>(
  { password }: ReadContext,
  attempt: (password: string) => Promise<Key | undefined> | Key | undefined,
): Promise<Key> {
  // One password may be given for a whole folder, so the default is tried even then.
  for (const candidate of password ? [password, DEFAULT_PASSWORD] : [DEFAULT_PASSWORD]) {
    const key = await attempt(candidate);
    if (key !== undefined) return key;
  }
  throw passwordError(password);
}

export function passwordError(given: string | undefined): SheetchunkError {
  return given
    ? new SheetchunkError("WRONG_PASSWORD", "The password does not open this workbook. Check its spelling and case.")
    : new SheetchunkError("PASSWORD_REQUIRED", "The workbook is locked. Give its password in the option password.");
}

/** @param method "the cipher RC2" */
export function unknownEncryption(method: string): SheetchunkError {
  return unsupportedFormat(`a workbook locked with ${method}`, "Open it in Excel, and save a copy without the lock.");
}
