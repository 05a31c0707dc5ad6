import { sha256 as hash } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type * as Node from "../hash.js";

// Web Crypto hashes only asynchronously, only in one piece, and only on https.

export const sha256: typeof Node.sha256 = (text) => bytesToHex(hash(text));

export const sha256OfPieces: typeof Node.sha256OfPieces = async (pieces) => {
  const whole = hash.create();
  for await (const piece of pieces) whole.update(piece);
  return bytesToHex(whole.digest());
};
