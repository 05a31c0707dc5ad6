import { joinBytes } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";
import { decryptBlocks } from "../../platform/crypto.js";
import type { ReadContext } from "../reader.js";
import type { CryptoApiLock } from "./crypto-api.js";
import { hashOf, isVerified, resized, stretch, uint32, utf16 } from "./keys.js";
import { unknownEncryption, unlock } from "./password.js";
import type { DecryptSegment } from "./segments.js";

const ROUNDS = 50_000;
const RC4 = 0x6801;
const SHA1_BLOCK_BYTES = 64;
/** The key is two hashes of one block, each under one of the masks that HMAC also uses. */
const KEY_MASKS = [0x36, 0x5c];

/** The encryption of Excel 2007, and of LibreOffice: AES, with a key from SHA-1 ([MS-OFFCRYPTO] 2.3.4.7). */
export async function unlockStandard(lock: CryptoApiLock, context: ReadContext): Promise<DecryptSegment> {
  if (lock.algorithm === RC4) throw unknownEncryption("the cipher RC4");
  if (![128, 192, 256].includes(lock.keyBits)) throw corruptFile("its key has an impossible size");
  return unlock(context, async (password) => {
    const stretched = await stretch("sha1", joinBytes([lock.salt, utf16(password)]), ROUNDS, context.signal);
    const block = resized(hashOf("sha1", stretched, uint32(0)), SHA1_BLOCK_BYTES, 0);
    const masked = (mask: number): Uint8Array => block.map((byte) => byte ^ mask);
    const halves = KEY_MASKS.map((mask) => hashOf("sha1", masked(mask)));
    const key = joinBytes(halves).subarray(0, lock.keyBits / 8);
    const decrypt = (bytes: Uint8Array): Uint8Array => decryptBlocks("aes", key, bytes);
    return isVerified("sha1", decrypt(lock.verifier), decrypt(lock.verifierHash)) ? decrypt : undefined;
  });
}
