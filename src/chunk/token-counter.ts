import { invalidOption } from "../model/errors.js";
import { bytePairCounter } from "./tokens/byte-pairs.js";
import { ENCODINGS, loadTables } from "./tokens/encodings.js";
import { encodingOfModel } from "./tokens/models.js";
import { SegmentCounter } from "./tokens/segment-counter.js";

export type Tokenizer = string | ((text: string) => number);

export interface TokenCounter {
  /** The tokenizer's own count of a whole text. */
  count(text: string): number;
  /** About what a text adds to another. It guides packing, and is never what a chunk reports. */
  estimate(text: string): number;
  /** Whether no token crosses from a line break into this line, and its estimate, with its own break, is exact. */
  addsUp(line: string): boolean;
  /** A short end of a line into which no token crosses, or else all of it. */
  tailOf(line: string): string;
}

export const DEFAULT_TOKENIZER = "cl100k_base";
const MODERN_ENCODINGS = ["cl100k_base", "o200k_base"];
const countersByEncoding = new Map<string, Promise<TokenCounter>>();

export async function loadCounter(tokenizer: Tokenizer = DEFAULT_TOKENIZER): Promise<TokenCounter> {
  if (typeof tokenizer === "function") return callersCounter(tokenizer);
  const encoding = encodingOf(tokenizer);
  const counter = countersByEncoding.get(encoding) ?? encodingCounter(encoding);
  countersByEncoding.set(encoding, counter);
  return counter;
}

/** The encoding that a name stands for. Nothing is loaded. */
export function encodingOf(tokenizer: string): string {
  const encoding = ENCODINGS.includes(tokenizer) ? tokenizer : encodingOfModel(tokenizer);
  if (encoding) return encoding;
  const expected = `an encoding (${ENCODINGS.join(", ")}), an OpenAI model's name, or a function that counts tokens`;
  throw invalidOption("tokenizer", expected, tokenizer);
}

async function encodingCounter(encoding: string): Promise<TokenCounter> {
  return new SegmentCounter(bytePairCounter(await loadTables(encoding)), MODERN_ENCODINGS.includes(encoding));
}

function callersCounter(tokenizer: (text: string) => number): TokenCounter {
  const count = (text: string): number => {
    const tokens = tokenizer(text);
    if (Number.isFinite(tokens) && tokens >= 0) return tokens;
    throw invalidOption("tokenizer", "a function that returns a number at once", tokens);
  };
  // Tokenizers such as BERT's add marks to every text. A chunk pays for them once, not once a row.
  const marks = count("");
  return { count, estimate: (text) => Math.max(0, count(text) - marks), addsUp: () => false, tailOf: (line) => line };
}
