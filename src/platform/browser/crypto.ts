import { cbc, ecb } from "@noble/ciphers/aes.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import type * as Node from "../crypto.js";
import { needsNode } from "./needs-node.js";

// Web Crypto has neither MD5 nor ECB, and insists on a padding that these files do not have.

const HASHES = { md5, sha1, sha256, sha384, sha512 };
const AES_BLOCK_BYTES = 16;
const NO_PADDING = { disablePadding: true };

export const digest: typeof Node.digest = (name, bytes) => HASHES[name](bytes);

export const decryptBlocks: typeof Node.decryptBlocks = (cipher, key, bytes, vector) => {
  if (cipher !== "aes") throw needsNode("Decrypting DES", "Save the file again in a current spreadsheet program.");
  const blocks = bytes.subarray(0, bytes.length - (bytes.length % AES_BLOCK_BYTES));
  return (vector ? cbc(key, vector, NO_PADDING) : ecb(key, NO_PADDING)).decrypt(blocks);
};
