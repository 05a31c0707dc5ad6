import { Inflate } from "fflate";
import { joinBytes } from "../../model/byte-source.js";
import type * as Node from "../inflate.js";

/** Deflate can grow a thousandfold, so no more than 16 MB appears before the caller can check its limit. */
const INPUT_PIECE_BYTES = 1 << 14;
const CRC_POLYNOMIAL = 0xedb88320;

/** The browser's own DecompressionStream refuses bytes after the end of a stream, which zlib lets pass. */
class Inflater {
  private readonly ready: Uint8Array[] = [];
  private readonly stream = new Inflate((piece) => void this.ready.push(piece));

  *push(compressed: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    for (let at = 0; at < compressed.length; at += INPUT_PIECE_BYTES) {
      const end = at + INPUT_PIECE_BYTES;
      this.stream.push(compressed.subarray(at, end), isLast && end >= compressed.length);
      yield* this.ready.splice(0).filter((piece) => piece.length > 0);
    }
  }
}

export const inflatePieces: typeof Node.inflatePieces = async function* (compressed) {
  const inflater = new Inflater();
  // One piece is held back, since only the last may report a stream that is cut off.
  let held: Uint8Array = new Uint8Array();
  for await (const piece of compressed) {
    yield* inflater.push(held, false);
    held = piece;
  }
  yield* inflater.push(held, true);
};

export const inflateAtOnce: typeof Node.inflateAtOnce = (compressed, mostBytes) => {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const piece of new Inflater().push(compressed, true)) {
    size += piece.length;
    if (size > mostBytes) return undefined;
    pieces.push(piece);
  }
  return joinBytes(pieces);
};

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array, soFar: number): number {
  let crc = ~soFar;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
