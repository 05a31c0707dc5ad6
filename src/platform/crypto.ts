import crypto from "node:crypto";

export type HashName = "md5" | "sha1" | "sha256" | "sha384" | "sha512";
export type BlockCipher = "aes" | "tripleDes";

export function digest(name: HashName, bytes: Uint8Array): Uint8Array {
  // A password is hashed 100,000 times, and the call in one piece (Node 20.12) spares an object each time.
  return crypto.hash ? crypto.hash(name, bytes, "buffer") : crypto.createHash(name).update(bytes).digest();
}

/** Decrypts whole blocks, with no padding: chained (CBC) if there is an initial vector, and one by one (ECB) if not. */
export function decryptBlocks(
  cipher: BlockCipher,
  key: Uint8Array,
  bytes: Uint8Array,
  vector?: Uint8Array,
): Uint8Array {
  const name = `${cipher === "aes" ? `aes-${key.length * 8}` : "des-ede3"}-${vector ? "cbc" : "ecb"}`;
  return crypto
    .createDecipheriv(name, key, vector ?? null)
    .setAutoPadding(false)
    .update(bytes);
}
