import { SheetchunkError } from "../../model/errors.js";
import type { Warn } from "../../model/warnings.js";

/** Throws again any error but one of damage: a limit, an abort and a fault of ours must get through. */
export function ignoreDamage(error: unknown): undefined {
  if (!(error instanceof SheetchunkError) || error.code !== "CORRUPT_FILE") throw error;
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
