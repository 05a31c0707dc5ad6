import { corruptFile, SheetchunkError } from "../model/errors.js";
import type { Warn } from "../model/warnings.js";

export function isDamage(error: unknown): boolean {
  return error instanceof SheetchunkError && error.code === "CORRUPT_FILE";
}

/** Throws again any error but one of damage: a limit, an abort and a fault of ours must get through. */
export function ignoreDamage(error: unknown): undefined {
  if (!isDamage(error)) throw error;
}

/**
 * Reads something that the cells can do without. Damage there is a warning and gives undefined.
 * @param what "The sheet's comments"
 */
export async function unlessDamaged<T>(what: string, warn: Warn, read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    ignoreDamage(error);
    warn({ code: "DAMAGED_PART", message: `${what} could not be read, and the rest was read without them.` });
    return undefined;
  }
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

/** A parser that trips over a file, say by reading past a record's end, has met damage that it has no words for. */
export function asDamage(error: unknown, damage: string): SheetchunkError {
  return error instanceof SheetchunkError ? error : corruptFile(damage, error);
}
