// Starts Node and inflates every part of a zip, which any reader has to do.
import { readFileSync } from "node:fs";
import { createInflateRaw, inflateRawSync } from "node:zlib";
import { runJob } from "./report.mjs";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06");
const DIRECTORY_ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const DEFLATED = 8;
/** Setting up a stream takes longer than inflating a part below this size. */
const SMALL_PART_BYTES = 1 << 19;

/** @param {Buffer} file */
function* deflatedParts(file) {
  const end = file.subarray(0, 2).toString() === "PK" ? file.lastIndexOf(END_OF_DIRECTORY) : -1;
  if (end < 0) return;
  for (let at = file.readUInt32LE(end + 16); at < end; ) {
    const header = file.readUInt32LE(at + 42);
    const start = header + LOCAL_HEADER_BYTES + file.readUInt16LE(header + 26) + file.readUInt16LE(header + 28);
    const bytes = file.subarray(start, start + file.readUInt32LE(at + 20));
    if (file.readUInt16LE(at + 10) === DEFLATED) yield { bytes, size: file.readUInt32LE(at + 24) };
    at += DIRECTORY_ENTRY_BYTES + file.readUInt16LE(at + 28) + file.readUInt16LE(at + 30) + file.readUInt16LE(at + 32);
  }
}

await runJob({
  async inflate(path) {
    const file = readFileSync(path);
    let length = 0;
    for (const { bytes, size } of deflatedParts(file)) {
      const pieces =
        size <= SMALL_PART_BYTES ? [inflateRawSync(bytes)] : createInflateRaw({ chunkSize: 1 << 18 }).end(bytes);
      for await (const piece of pieces) length += piece.length;
    }
    return length || file.length;
  },
});
