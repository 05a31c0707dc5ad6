import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { crc32, createDeflateRaw } from "node:zlib";
import { bytesOf, u16, u32, zeros } from "../../fixtures/biff.js";

const DEFLATED = 8;
const BATCH_BYTES = 1 << 18;

/** Zips parts in order, as their pieces are made: the largest sheet is longer than a string can be. */
export async function zip(parts: Record<string, Iterable<string | Uint8Array>>): Promise<Buffer> {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, pieces] of Object.entries(parts)) {
    const { data, crc, size } = await deflate(pieces);
    const common = [u16(20, 0, DEFLATED, 0, 33), u32(crc, data.length, size), u16(path.length, 0)];
    const entry = bytesOf("PK\x03\x04", common, path, data);
    directory.push(bytesOf("PK\x01\x02", u16(20), common, zeros(10), u32(offset), path));
    body.push(entry);
    offset += entry.length;
  }
  const central = Buffer.concat(directory);
  const end = bytesOf("PK\x05\x06", u16(0, 0, body.length, body.length), u32(central.length, offset), u16(0));
  return Buffer.concat([...body, central, end]);
}

async function deflate(pieces: Iterable<string | Uint8Array>): Promise<{ data: Buffer; crc: number; size: number }> {
  let crc = 0;
  let size = 0;
  const deflater = createDeflateRaw();
  const measured = Readable.from(batches(pieces)).on("data", (bytes: Buffer) => {
    crc = crc32(bytes, crc);
    size += bytes.length;
  });
  const data = await buffer(measured.pipe(deflater));
  return { data, crc, size };
}

function* batches(pieces: Iterable<string | Uint8Array>): Generator<Buffer> {
  const batch: Uint8Array[] = [];
  let length = 0;
  for (const piece of pieces) {
    length += piece.length;
    batch.push(typeof piece === "string" ? Buffer.from(piece) : piece);
    if (length < BATCH_BYTES) continue;
    yield Buffer.concat(batch.splice(0));
    length = 0;
  }
  yield Buffer.concat(batch);
}
