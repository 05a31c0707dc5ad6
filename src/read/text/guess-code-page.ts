import { analyse } from "chardet";
import { decoderFor, knownEncoding } from "./encoding.js";

export function guessCodePage(sample: Uint8Array): string {
  const names = analyse(sample).flatMap(({ name }) => knownEncoding(name) ?? []);
  return (
    names.find((name) => !name.startsWith("utf") && !decoderFor(name)(sample).includes("\uFFFD")) ?? "windows-1252"
  );
}
