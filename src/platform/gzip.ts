import { once } from "node:events";
import zlib from "node:zlib";

/** Room for all that a piece deflates to, so that zlib's thread never waits for this one halfway through. */
const OUTPUT_PIECE_BYTES = 1 << 17;

/** One gzip stream, with the plain header of ten bytes. zlib deflates a piece while the caller makes the next. */
export async function* gzipPieces(pieces: AsyncIterable<Uint8Array>, level: 1 | 2 | 3): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const gzip = zlib.createGzip({ level, chunkSize: OUTPUT_PIECE_BYTES }).on("data", (piece) => ready.push(piece));
  const ended = once(gzip, "end");
  // A failure is thrown where the end is waited for.
  ended.catch(() => {});
  try {
    let taken: Promise<unknown> | undefined;
    for await (const piece of pieces) {
      await taken;
      taken = new Promise((resolve) => gzip.write(piece, resolve));
      yield* ready.splice(0);
    }
    gzip.end();
    await ended;
    yield* ready;
  } finally {
    gzip.destroy();
  }
}
