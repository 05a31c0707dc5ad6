// Starts Node and inflates every part of a zip, which any reader has to do.
import { readFileSync } from "node:fs";
import { createInflateRaw } from "node:zlib";
import { runJob } from "./report.mjs";

const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;

await runJob({
  async inflate(path) {
    const file = readFileSync(path);
    let size = 0;
    for (let at = 0; file.readUInt32LE(at) === LOCAL_HEADER; ) {
      const start = at + LOCAL_HEADER_BYTES + file.readUInt16LE(at + 26);
      at = start + file.readUInt32LE(at + 18);
      for await (const piece of createInflateRaw({ chunkSize: 1 << 18 }).end(file.subarray(start, at)))
        size += piece.length;
    }
    return size || file.length;
  },
});
