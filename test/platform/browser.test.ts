import { readdirSync, readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytesSource, joinBytes, piecesOf } from "../../src/model/byte-source.js";
import * as crypto from "../../src/platform/browser/crypto.js";
import * as hash from "../../src/platform/browser/hash.js";
import * as inflate from "../../src/platform/browser/inflate.js";
import * as utf8 from "../../src/platform/browser/utf8.js";
import * as nodeCrypto from "../../src/platform/crypto.js";
import * as nodeHash from "../../src/platform/hash.js";
import * as nodeUtf8 from "../../src/platform/utf8.js";

/** What the encodings' patterns treat specially, and where JavaScript's patterns differ from Rust's. */
const AWKWARD = [
  ..." \t\n\r/|.0aZéЖ中😀\u0085\u00A0\uFEFF\u2028\u0301ǅʰ²٣",
  "\uD83D",
  "'s",
  "'ſ",
  "'LL",
  "<|endoftext|>",
];
const text = fc.array(fc.oneof(fc.constantFrom(...AWKWARD), fc.lorem(), fc.string())).map((parts) => parts.join(""));
const bytesOf = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });

test("the build for browsers imports nothing of Node's, and uses none of its globals", () => {
  const usesNode = (name: string) =>
    /(?:from |import\()"node:|\b(?:setImmediate\(|process\.[a-z]|Buffer\.[a-z])/.test(
      readFileSync(`dist/browser/${name}`, "utf8"),
    );
  expect(readdirSync("dist/browser")).toContain("index.js");
  expect(readdirSync("dist/browser").filter(usesNode)).toEqual([]);
});

test("text is hashed and decoded as on Node", () => {
  fc.assert(
    fc.property(text, (given) => {
      const bytes = new TextEncoder().encode(given);
      expect(hash.sha256(given)).toBe(nodeHash.sha256(given));
      expect(utf8.decodeUtf8(bytes, 0, bytes.length)).toBe(nodeUtf8.decodeUtf8(bytes, 0, bytes.length));
    }),
  );
});

test("blocks are decrypted as on Node, wherever they start and whatever is left over", () => {
  const vectors = fc.option(bytesOf(16), { nil: undefined });
  fc.assert(
    fc.property(bytesOf(32), bytesOf(70), fc.nat(20), vectors, (key, bytes, start, vector) => {
      const call = ["aes", key, bytes.subarray(start), vector] as const;
      expect([...crypto.decryptBlocks(...call)]).toEqual([...nodeCrypto.decryptBlocks(...call)]);
    }),
  );
});

describe("the browser's inflating", () => {
  const plain = Buffer.from(Array.from({ length: 100_000 }, (_, at) => (at * at) % 99_991).join());
  const inPieces = async (compressed: Uint8Array) => {
    const pieces: Uint8Array[] = [];
    for await (const piece of inflate.inflatePieces(piecesOf(bytesSource(compressed)))) pieces.push(piece);
    return joinBytes(pieces);
  };

  test.each([0, 1, 9])("reads level %i, with or without bytes after the end", async (level) => {
    const compressed = deflateRawSync(plain, { level });
    expect(plain.equals(await inPieces(compressed))).toBe(true);
    expect(plain.equals(await inPieces(joinBytes([compressed, new Uint8Array(40_000)])))).toBe(true);
  });

  test("fails on a stream that is cut off", async () => {
    await expect(inPieces(deflateRawSync(plain).subarray(0, 50_000))).rejects.toThrow();
  });

  test("gives up on a part that is not small", () => {
    expect(inflate.inflateAtOnce(deflateRawSync(plain), plain.length - 1)).toBeUndefined();
    expect(inflate.inflateAtOnce(deflateRawSync(plain), plain.length)).toHaveLength(plain.length);
  });

  test("gives the standard's check value for CRC-32, in pieces", () => {
    expect(inflate.crc32(Buffer.from("56789"), inflate.crc32(Buffer.from("1234"), 0))).toBe(0xcbf43926);
  });
});
