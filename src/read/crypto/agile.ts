import { joinBytes } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";
import { decryptBlocks, type HashName } from "../../platform/crypto.js";
import type { ReadContext } from "../reader.js";
import { decodeBase64 } from "../text/base64.js";
import { TreeParser, type XmlElement } from "../xml/tree.js";
import { hashOf, isVerified, resized, stretch, uint32, utf16 } from "./keys.js";
import { unknownEncryption, unlock } from "./password.js";
import type { DecryptSegment } from "./segments.js";

/** What the password's hash is mixed with, to give a key for each of three secrets ([MS-OFFCRYPTO] 2.3.4.13). */
const BLOCK_KEYS = {
  encryptedVerifierHashInput: Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  encryptedVerifierHashValue: Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  encryptedKeyValue: Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
};
const HASHES: readonly HashName[] = ["md5", "sha1", "sha256", "sha384", "sha512"];
const PADDING = 0x36;
/** The most that the format allows. Excel uses 100,000. */
const MOST_ROUNDS = 10_000_000;

/** How one thing is encrypted: the package, or the key to it. */
interface Method {
  readonly hash: HashName;
  readonly salt: Uint8Array;
  /** Fits the key and the vector to the cipher first. */
  decrypt(key: Uint8Array, vector: Uint8Array, bytes: Uint8Array): Uint8Array;
}

/** The encryption of Excel 2010 and later, which an XML document describes. */
export async function unlockAgile(xml: Uint8Array, context: ReadContext): Promise<DecryptSegment> {
  const parser = new TreeParser("EncryptionInfo", context.limits);
  parser.write(xml.subarray(0, xml.lastIndexOf(">".charCodeAt(0)) + 1));
  parser.end();
  const keyData = parser.root.child("keyData");
  if (!keyData) throw corruptFile("the description of its encryption is missing");
  const lock = parser.root.descendants("encryptedKey").find((each) => each.attribute("spinCount") !== undefined);
  if (!lock) throw unknownEncryption("a certificate");
  const rounds = lock.number("spinCount") ?? 0;
  if (rounds > MOST_ROUNDS) throw corruptFile("its encryption asks for an impossible number of rounds");
  const [ofKey, ofData] = [methodOf(lock), methodOf(keyData)];

  const key = await unlock(context, async (password) => {
    const hash = await stretch(ofKey.hash, joinBytes([ofKey.salt, utf16(password)]), rounds, context.signal);
    const secret = (name: keyof typeof BLOCK_KEYS): Uint8Array =>
      ofKey.decrypt(hashOf(ofKey.hash, hash, BLOCK_KEYS[name]), ofKey.salt, bytesOf(lock, name));
    const verifier = secret("encryptedVerifierHashInput").subarray(0, ofKey.salt.length);
    return isVerified(ofKey.hash, verifier, secret("encryptedVerifierHashValue"))
      ? secret("encryptedKeyValue")
      : undefined;
  });
  return (segment, index) => ofData.decrypt(key, hashOf(ofData.hash, ofData.salt, uint32(index)), segment);
}

function methodOf(element: XmlElement): Method {
  const named = (name: string): string => (element.attribute(name) ?? "").replace(/\W/g, "").slice(0, 20);
  const hash = HASHES.find((name) => name === named("hashAlgorithm").toLowerCase());
  const cipher = named("cipherAlgorithm");
  if (!hash) throw unknownEncryption(`the hash ${named("hashAlgorithm")}`);
  if (!/^(?:AES|DES|3DES|3DES_112)$/.test(cipher)) throw unknownEncryption(`the cipher ${cipher}`);
  if (named("cipherChaining") !== "ChainingModeCBC") throw unknownEncryption(named("cipherChaining"));
  const keyBytes = (element.number("keyBits") ?? 0) / 8;
  if (!(cipher === "AES" ? [16, 24, 32] : [8, 16, 24]).includes(keyBytes)) {
    throw corruptFile("its key has an impossible size");
  }
  return {
    hash,
    salt: bytesOf(element, "saltValue"),
    decrypt(given, vector, bytes) {
      const key = resized(given, keyBytes, PADDING);
      if (cipher === "AES") return decryptBlocks("aes", key, bytes, resized(vector, 16, PADDING));
      // Triple DES with one key three times over is DES, which OpenSSL 3 no longer offers by name.
      return decryptBlocks("tripleDes", joinBytes([key, key, key]).subarray(0, 24), bytes, resized(vector, 8, PADDING));
    },
  };
}

function bytesOf(element: XmlElement, attribute: string): Uint8Array {
  return decodeBase64(element.attribute(attribute) ?? "");
}
