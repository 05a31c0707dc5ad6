import { loadPart } from "../../platform/load-part.js";

/** An encoding as the tiktoken package publishes it. */
export interface EncodingTables {
  /** Splits text into the pretokens that no token crosses, in the syntax of Rust's regex. */
  readonly pat_str: string;
  /** Lines of "! <first rank>" and then the tokens, in base64, in the order in which they merge. */
  readonly bpe_ranks: string;
}

const r50k = (): Promise<unknown> => import("tiktoken/encoders/r50k_base");
const p50k = (): Promise<unknown> => import("tiktoken/encoders/p50k_base");

/** A bundler makes a part of each, fetched on first use. Encodings that differ only in special tokens share one. */
const TABLES: Readonly<Record<string, () => Promise<unknown>>> = {
  cl100k_base: () => import("tiktoken/encoders/cl100k_base"),
  o200k_base: () => import("tiktoken/encoders/o200k_base"),
  p50k_base: p50k,
  p50k_edit: p50k,
  r50k_base: r50k,
  gpt2: r50k,
};

export const ENCODINGS: readonly string[] = Object.keys(TABLES);

export function loadTables(encoding: string): Promise<EncodingTables> {
  return loadPart(`The tokenizer ${encoding}`, TABLES[encoding]);
}
