import type { Fields } from "../biff/fields.js";
import type { ReadContext } from "../reader.js";
import { unlock } from "./password.js";

const LONGEST_PASSWORD = 15;
const PAD_BYTES = 16;
const FILLER = [0xbb, 0xff, 0xff, 0xba, 0xff, 0xff, 0xb9, 0x80, 0x00, 0xbe, 0x0f, 0x00, 0xbf, 0x0f, 0x00];
const VERIFIER_MASK = 0xce4b;
const KEY_POLYNOMIAL = 0x1020;

function rotateLeft(value: number, by: number, bits: number): number {
  return ((value << by) | (value >> (bits - by))) & ((1 << bits) - 1);
}

/** The 16 bytes that hide a workbook of Excel 95 and before ([MS-OFFCRYPTO] 2.3.7). */
export function unlockXor(fields: Fields, context: ReadContext): Promise<Uint8Array> {
  const [key, verifier] = [fields.u16(), fields.u16()];
  return unlock(context, (password) => {
    const bytes = password.slice(0, LONGEST_PASSWORD).split("").map(byteOf);
    if (verifierOf(bytes) !== verifier || keyOf(bytes) !== key) return undefined;
    const padded = Uint8Array.from([...bytes, ...FILLER].slice(0, PAD_BYTES));
    return padded.map((byte, at) => rotateLeft(byte ^ (at & 1 ? key >> 8 : key & 0xff), 2, 8));
  });
}

/** @param phase Where in the pad the first byte's mask is. */
export function unmask(bytes: Uint8Array, pad: Uint8Array, phase: number): void {
  for (let at = 0; at < bytes.length; at++) bytes[at] = rotateLeft(bytes[at], 3, 8) ^ pad[(phase + at) % PAD_BYTES];
}

function byteOf(character: string): number {
  const code = character.charCodeAt(0);
  return code & 0xff || code >> 8;
}

function verifierOf(bytes: readonly number[]): number {
  return [bytes.length, ...bytes].reduceRight((sum, byte) => rotateLeft(sum, 1, 15) ^ byte, 0) ^ VERIFIER_MASK;
}

/** A cyclic checksum over the low seven bits of each byte, from the last byte to the first. */
function keyOf(bytes: readonly number[]): number {
  const step = (value: number): number => rotateLeft(value, 1, 16) ^ (value & 0x8000 ? KEY_POLYNOMIAL : 0);
  let [key, weight, start] = [0, 0x8000, 0xffff];
  for (const byte of bytes.toReversed()) {
    for (let bit = 0; bit < 8; bit++) {
      [weight, start] = [step(weight), step(start)];
      if (byte & 0x7f & (1 << bit)) key ^= weight;
    }
  }
  return key ^ start;
}
