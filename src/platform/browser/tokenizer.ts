import { messageOf, SheetchunkError } from "../../model/errors.js";
import type * as Node from "../tokenizer.js";
import { bytePairCounter, type EncodingTables } from "./byte-pairs.js";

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

export const ENCODINGS: typeof Node.ENCODINGS = Object.keys(TABLES);

export const encodingOfModel: typeof Node.encodingOfModel = async (model) => {
  const { default: encodings } = await import("tiktoken/model_to_encoding.json", { with: { type: "json" } });
  return new Map(Object.entries(encodings)).get(model);
};

export const loadEncoding: typeof Node.loadEncoding = async (encoding) => {
  const tables = await TABLES[encoding]().catch((cause: unknown) => {
    const message = `The tokenizer ${encoding} could not be loaded (${messageOf(cause)}). Load the page again.`;
    throw new SheetchunkError("MISSING_DEPENDENCY", message, { cause });
  });
  // The package's types describe its CommonJS files, in which the default export lies one level deeper.
  return bytePairCounter((tables as { default: EncodingTables }).default);
};
