import { joinBytes, viewOf } from "../../model/byte-source.js";
import { digest, type HashName } from "../../platform/crypto.js";
import { Pacer } from "../../platform/pacer.js";

export function utf16(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  const view = viewOf(bytes);
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), true);
  return bytes;
}

export function uint32(value: number): Uint8Array {
  return Uint8Array.of(value, value >> 8, value >> 16, value >> 24);
}

export function hashOf(name: HashName, ...pieces: Uint8Array[]): Uint8Array {
  return digest(name, joinBytes(pieces));
}

/** Cut or padded to a length. */
export function resized(bytes: Uint8Array, length: number, padding: number): Uint8Array {
  const result = new Uint8Array(length).fill(padding);
  result.set(bytes.subarray(0, length));
  return result;
}

/** Whether a decrypted hash, which may be padded, is that of the decrypted verifier. */
export function isVerified(name: HashName, verifier: Uint8Array, hash: Uint8Array): boolean {
  return digest(name, verifier).every((byte, at) => byte === hash[at]);
}

/** Hashes a salted password again and again, each time after the number of the round. */
export async function stretch(
  name: HashName,
  saltedPassword: Uint8Array,
  rounds: number,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const pacer = new Pacer(signal);
  const input = joinBytes([uint32(0), digest(name, saltedPassword)]);
  const view = viewOf(input);
  for (let round = 0; round < rounds; round++) {
    view.setUint32(0, round, true);
    input.set(digest(name, input), 4);
    if (pacer.isDueAt(round)) await pacer.pause();
  }
  return input.subarray(4);
}
