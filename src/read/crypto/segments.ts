import { corruptFile } from "../../model/errors.js";
import { Pacer } from "../../platform/pacer.js";
import { Fields } from "../biff/fields.js";

export type DecryptSegment = (segment: Uint8Array, index: number) => Uint8Array;

const SEGMENT_BYTES = 4096;

/** An EncryptedPackage stream is the size of the zip, and then the zip, padded to whole blocks. */
export async function decryptSegments(
  stream: Uint8Array,
  decrypt: DecryptSegment,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const fields = new Fields(stream);
  const size = fields.u32();
  if (size > fields.skip(4).remaining) throw corruptFile("its encrypted content is cut off");
  const plain = new Uint8Array(fields.remaining);
  const pacer = new Pacer(signal);
  for (let index = 0; fields.remaining > 0; index++) {
    plain.set(decrypt(fields.take(Math.min(SEGMENT_BYTES, fields.remaining)), index), index * SEGMENT_BYTES);
    if (pacer.isDue()) await pacer.pause();
  }
  return plain.subarray(0, size);
}
