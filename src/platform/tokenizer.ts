import type { TiktokenEncoding, TiktokenModel } from "tiktoken";

export const ENCODINGS: readonly string[] = [
  "cl100k_base",
  "o200k_base",
  "p50k_base",
  "p50k_edit",
  "r50k_base",
  "gpt2",
];

/** The encoding of an OpenAI model, or undefined for a name that tiktoken does not know. */
export async function encodingOfModel(model: string): Promise<string | undefined> {
  const tiktoken = await import("tiktoken");
  try {
    return tiktoken.get_encoding_name_for_model(model as TiktokenModel);
  } catch {
    return undefined;
  }
}

/** Builds an encoding's tables, which are never freed: call it once for each. */
export async function loadEncoding(encoding: string): Promise<(text: string) => number> {
  const tiktoken = await import("tiktoken");
  const encoder = tiktoken.get_encoding(encoding as TiktokenEncoding);
  // `encode` throws on a cell that holds "<|endoftext|>".
  return (text) => encoder.encode_ordinary(text).length;
}
