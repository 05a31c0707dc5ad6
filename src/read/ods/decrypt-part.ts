import { corruptFile, SheetchunkError } from "../../model/errors.js";
import { decryptBlocks, digest } from "../../platform/crypto.js";
import { unknownEncryption } from "../crypto/password.js";
import { decodeBase64 } from "../text/base64.js";
import type { XmlElement } from "../xml/tree.js";
import { decryptBlowfish } from "./blowfish.js";

/** Each is several times what LibreOffice asks for. Without a bound, a file could ask for hours. */
const MOST_PBKDF2_ROUNDS = 5_000_000;
const MOST_ARGON2_KIB = 1 << 18;
const MOST_ARGON2_WORK = 1 << 20;
const CHECKED_BYTES = 1024;

/**
 * A part's deflated bytes, or undefined if the password does not fit.
 * @param encryption The part's `<encryption-data>` in the manifest.
 */
export async function decryptPart(
  bytes: Uint8Array,
  encryption: XmlElement,
  password: string,
): Promise<Uint8Array | undefined> {
  const algorithm = encryption.child("algorithm");
  const cipher = algorithm?.attribute("algorithm-name") ?? "";
  if (!/blowfish|aes\d+-(?:cbc|gcm)$/i.test(cipher)) throw unknownEncryption(`the cipher ${cipher}`);
  if (!crypto.subtle) {
    const message = "Unlocking it takes Web Crypto, which a browser has only on https. Use https, or read it on Node.";
    throw new SheetchunkError("NEEDS_NODE", message);
  }
  const vector = decodeBase64(algorithm?.attribute("initialisation-vector") ?? "");
  const key = await deriveKey(encryption, password);
  if (cipher.endsWith("gcm")) return decryptGcm(key, bytes, vector);
  const plain = cipher.endsWith("cbc")
    ? unpadded(decryptBlocks("aes", key, bytes, vector))
    : decryptBlowfish(key, bytes, vector);
  return fitsChecksum(plain, encryption) ? plain : undefined;
}

async function deriveKey(encryption: XmlElement, password: string): Promise<Uint8Array> {
  const derivation = encryption.child("key-derivation");
  const method = derivation?.attribute("key-derivation-name") ?? "";
  if (!derivation || !/(?:pbkdf2|argon2id)$/i.test(method)) throw unknownEncryption("a key instead of a password");
  const startHash = encryption.child("start-key-generation")?.attribute("start-key-generation-name");
  const start = digest(hashNamed(startHash), new TextEncoder().encode(password));
  const salt = decodeBase64(derivation.attribute("salt") ?? "");
  const setting = (name: string, most: number, otherwise = 0): number => {
    const value = derivation.number(name) ?? otherwise;
    if (!(value >= 1 && value <= most)) throw corruptFile(`its encryption asks for ${value} as ${name}`);
    return value;
  };
  const size = setting("key-size", 32, 16);

  if (method.endsWith("argon2id")) {
    const m = setting("argon2-memory", MOST_ARGON2_KIB);
    const t = setting("argon2-iterations", MOST_ARGON2_WORK / m);
    const { argon2id } = await import("@noble/hashes/argon2.js");
    return argon2id(start, salt, { m, t, p: setting("argon2-lanes", m / 8), dkLen: size });
  }
  const iterations = setting("iteration-count", MOST_PBKDF2_ROUNDS);
  const secret = await crypto.subtle.importKey("raw", new Uint8Array(start), "PBKDF2", false, ["deriveBits"]);
  const parameters = { name: "PBKDF2", hash: "SHA-1", salt: new Uint8Array(salt), iterations };
  return new Uint8Array(await crypto.subtle.deriveBits(parameters, secret, size * 8));
}

/** As XML Encryption lays it out, the data is the vector again, the cipher text, and a tag that checks both. */
async function decryptGcm(key: Uint8Array, bytes: Uint8Array, vector: Uint8Array): Promise<Uint8Array | undefined> {
  const secret = await crypto.subtle.importKey("raw", new Uint8Array(key), "AES-GCM", false, ["decrypt"]);
  const data = bytes.slice(vector.every((byte, at) => bytes[at] === byte) ? vector.length : 0);
  return crypto.subtle.decrypt({ name: "AES-GCM", iv: new Uint8Array(vector) }, secret, data).then(
    (plain) => new Uint8Array(plain),
    () => undefined,
  );
}

/** The last byte counts the padding. */
function unpadded(padded: Uint8Array): Uint8Array {
  return padded.subarray(0, padded.length - (padded.at(-1) ?? 0));
}

function fitsChecksum(plain: Uint8Array, encryption: XmlElement): boolean {
  const hash = hashNamed(encryption.attribute("checksum-type"));
  const checked = plain.subarray(0, CHECKED_BYTES);
  // OpenOffice's SHA-1 is wrong for these lengths, so nothing can be checked until the part is inflated.
  if (hash === "sha1" && checked.length % 64 >= 52 && checked.length % 64 <= 55) return true;
  const expected = decodeBase64(encryption.attribute("checksum") ?? "");
  return digest(hash, checked).every((byte, at) => byte === expected[at]);
}

function hashNamed(name = ""): "sha1" | "sha256" {
  return /sha256/i.test(name) ? "sha256" : "sha1";
}
