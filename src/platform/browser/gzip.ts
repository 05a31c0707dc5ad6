import { Gzip } from "fflate";
import type * as Node from "../gzip.js";

export const gzipPieces: typeof Node.gzipPieces = async function* (pieces, level) {
  const ready: Uint8Array[] = [];
  const gzip = new Gzip({ level }, (piece) => void ready.push(piece));
  for await (const piece of pieces) {
    gzip.push(piece);
    yield* ready.splice(0);
  }
  gzip.push(new Uint8Array(), true);
  yield* ready;
};
