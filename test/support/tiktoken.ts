import { get_encoding } from "tiktoken";

const encodings = new Map();

/** tiktoken's own count of a whole text, with none of our shortcuts. */
export function countTokens(text: string, name = "cl100k_base"): number {
  if (!encodings.has(name)) encodings.set(name, get_encoding(name));
  return encodings.get(name).encode_ordinary(text).length;
}
