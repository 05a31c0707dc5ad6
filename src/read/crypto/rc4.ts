import { joinBytes } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";
import type { HashName } from "../../platform/crypto.js";
import type { Fields } from "../biff/fields.js";
import type { ReadContext } from "../reader.js";
import { readCryptoApiLock } from "./crypto-api.js";
import { hashOf, isVerified, resized, uint32, utf16 } from "./keys.js";
import { unlock } from "./password.js";

/** A stream is encrypted in blocks, each with a key of its own. */
export type KeyOfBlock = (block: number) => Uint8Array;

const EXCEL_97 = 1;
const WEAK_KEY_BYTES = 5;
const FULL_KEY_BYTES = 16;

/** Encrypts or decrypts in place. By hand, as neither OpenSSL 3 nor a browser offers RC4 any longer. */
export function rc4(key: Uint8Array, bytes: Uint8Array): Uint8Array {
  const state = new Uint8Array(256);
  const swap = (a: number, b: number): void => {
    const held = state[a];
    state[a] = state[b];
    state[b] = held;
  };
  for (let i = 0; i < 256; i++) state[i] = i;
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + state[i] + key[i % key.length]) & 0xff;
    swap(i, j);
  }
  for (let at = 0, j = 0; at < bytes.length; at++) {
    const i = (at + 1) & 0xff;
    j = (j + state[i]) & 0xff;
    swap(i, j);
    bytes[at] ^= state[(state[i] + state[j]) & 0xff];
  }
  return bytes;
}

/** @param fields Of a FilePass record, at the version. */
export function unlockRc4(fields: Fields, context: ReadContext): Promise<KeyOfBlock> {
  const isOld = fields.u16() === EXCEL_97;
  return (isOld ? unlockExcel97 : unlockCryptoApi)(fields.skip(2), context);
}

/** [MS-OFFCRYPTO] 2.3.6 */
function unlockExcel97(fields: Fields, context: ReadContext): Promise<KeyOfBlock> {
  const [salt, proof] = [fields.take(16), fields.take(32)];
  return unlock(context, (password) => {
    const salted = joinBytes([hashOf("md5", utf16(password)).subarray(0, WEAK_KEY_BYTES), salt]);
    const base = hashOf("md5", ...Array<Uint8Array>(16).fill(salted)).subarray(0, WEAK_KEY_BYTES);
    return ifVerified("md5", proof, (block) => hashOf("md5", base, uint32(block)));
  });
}

/** [MS-OFFCRYPTO] 2.3.5 */
function unlockCryptoApi(fields: Fields, context: ReadContext): Promise<KeyOfBlock> {
  const { salt, keyBits, verifier, verifierHash } = readCryptoApiLock(fields);
  const keyBytes = keyBits >>> 3 || WEAK_KEY_BYTES;
  if (keyBytes > FULL_KEY_BYTES) throw corruptFile("its key has an impossible size");
  return unlock(context, (password) => {
    const base = hashOf("sha1", salt, utf16(password));
    return ifVerified("sha1", joinBytes([verifier, verifierHash]), (block) => {
      const key = hashOf("sha1", base, uint32(block)).subarray(0, keyBytes);
      return keyBytes === WEAK_KEY_BYTES ? resized(key, FULL_KEY_BYTES, 0) : key;
    });
  });
}

/** @param proof 16 random bytes and their hash, encrypted as one. */
function ifVerified(hash: HashName, proof: Uint8Array, keyOf: KeyOfBlock): KeyOfBlock | undefined {
  const plain = rc4(keyOf(0), proof.slice());
  return isVerified(hash, plain.subarray(0, 16), plain.subarray(16)) ? keyOf : undefined;
}
