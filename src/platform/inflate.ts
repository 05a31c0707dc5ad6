import { pipeline } from "node:stream";
import zlib from "node:zlib";

/** Large enough that the hand-over from zlib's thread costs little, and small enough to stay in the processor's cache. */
const OUTPUT_PIECE_BYTES = 1 << 18;
const SPARE_BYTES = 1 << 10;

/** Inflates a raw deflate stream. zlib works on the next piece, on its own thread, while the caller scans this one. */
export async function* inflatePieces(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const inflater = zlib.createInflateRaw({ chunkSize: OUTPUT_PIECE_BYTES });
  // A failure on either side reaches the caller through the iteration.
  const feeding = new Promise((resolve) => pipeline(compressed, inflater, resolve));
  try {
    yield* inflater;
  } finally {
    // A read of the file may be under way, and must not outlive the call.
    inflater.destroy();
    await feeding;
  }
}

/** For small parts, where setting up a stream would take longer than inflating. Undefined if it is not small. */
export function inflateAtOnce(compressed: Uint8Array, mostBytes: number, likelyBytes = 0): Uint8Array | undefined {
  try {
    // With room for all of it, nothing is copied.
    return zlib.inflateRawSync(compressed, { maxOutputLength: mostBytes, chunkSize: likelyBytes + SPARE_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}

/** Undefined before Node 20.15. */
export const crc32: ((bytes: Uint8Array, soFar: number) => number) | undefined = zlib.crc32;
