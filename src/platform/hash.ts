import crypto from "node:crypto";

/** SHA-256, in hexadecimal. */
export function sha256(text: string): string {
  // From Node 20.12 on, this needs no Hash object, which costs more than hashing a chunk does.
  return crypto.hash?.("sha256", text) ?? crypto.createHash("sha256").update(text).digest("hex");
}

export async function sha256OfPieces(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = crypto.createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}
