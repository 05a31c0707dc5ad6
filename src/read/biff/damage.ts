import { SheetchunkError } from "../../model/errors.js";

export function isDamage(error: unknown): boolean {
  return error instanceof SheetchunkError && error.code === "CORRUPT_FILE";
}

/** Reads a record that the cells can do without, and tells whether it was whole. */
export function isReadable(read: () => void): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  }
}
