import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { sha256, sha256OfPieces } from "../platform/hash.js";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

/**
 * What a workbook's chunks were made from. Each part is a SHA-256, or "" where it does not apply. Stores keep them as
 * "BYTES:RECIPE", or "BYTES:RECIPE:VERSION:METADATA" for a file that has either of the last two.
 */
export interface Fingerprint {
  readonly bytes: string;
  readonly recipe: string;
  /** Of the version that a listing gave. */
  readonly version: string;
  /** Of the file's own metadata. */
  readonly metadata: string;
}

export function parseFingerprint(text = ""): Fingerprint {
  const [bytes, recipe = "", version = "", metadata = ""] = text.split(":");
  return { bytes, recipe, version, metadata };
}

/** Without the bytes it is "", which tells a sink that the workbook is not whole. */
export function formatFingerprint({ bytes, recipe, version, metadata }: Fingerprint): string {
  if (bytes === "") return "";
  return [bytes, recipe, ...(version || metadata ? [version, metadata] : [])].join(":");
}

export function hashOfBytes(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/**
 * @param settings All that shapes chunks. They hold no password, which a hash would open to guessing.
 * @param captions How many of the pictures `describePicture` answered for, if it was given.
 */
export function recipeOf(settings: object, captions?: "all" | "some"): string {
  return hashOfValue([PACKAGE_VERSION, settings, ...(captions ? [captions] : [])]);
}

/** Whatever the order of its keys. */
export function hashOfValue(value: unknown): string {
  return value === undefined ? "" : sha256(JSON.stringify(value, withSortedKeys));
}

/** Whether a file is the very one that a fingerprint was taken of, whatever the options were. */
export function hasBytesOf(fingerprint: string, path: string): Promise<boolean> {
  return sha256OfPieces(createReadStream(path)).then(
    (hash) => hash === parseFingerprint(fingerprint).bytes,
    () => false,
  );
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}
