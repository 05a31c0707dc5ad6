import type { OpenOptions } from "../../options/options.js";
import type { Move } from "./moves.js";

export interface SavedEdit {
  /** The package before the edit, not encrypted. */
  readonly original: Uint8Array;
  /** The package as excelize saved it. */
  readonly saved: Uint8Array;
  readonly edits: readonly Move[];
  readonly options: OpenOptions;
}

/** The package to hand back. */
export async function finishPackage({ saved }: SavedEdit): Promise<Uint8Array> {
  return saved;
}
