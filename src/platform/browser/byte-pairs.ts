/** An encoding as the tiktoken package publishes it. */
export interface EncodingTables {
  /** Splits text into the pieces that no token crosses, in the syntax of Rust's regex. */
  readonly pat_str: string;
  /** Lines of "! <first rank>" and then the tokens, in base64, in the order in which they merge. */
  readonly bpe_ranks: string;
}

/** By a token's bytes, held as a character each. */
type Ranks = ReadonlyMap<string, number>;

const NO_TOKEN = Number.POSITIVE_INFINITY;
const ASCII = /^[\0-\x7F]*$/;

/**
 * Counts as tiktoken's `encode_ordinary` does, from tiktoken's tables. Its own code is a megabyte of WebAssembly that
 * bundlers must be set up for, and js-tiktoken takes JavaScript's `\s` for Rust's, so that its counts can differ.
 */
export function bytePairCounter({ pat_str, bpe_ranks }: EncodingTables): (text: string) => number {
  const pattern = fromRust(pat_str);
  const ranks = new Map<string, number>();
  for (const line of bpe_ranks.split("\n")) {
    for (const token of line.split(" ").slice(2)) ranks.set(atob(token), ranks.size);
  }
  return (text) => {
    let count = 0;
    for (const piece of text.match(pattern) ?? []) count += countMerged(bytesOf(piece), ranks);
    return count;
  };
}

/** Spells out `(?i:…)`, which few browsers know. The long s, ſ, is an s in another case. */
function fromRust(pattern: string): RegExp {
  const anyCase = (letter: string): string => `[${letter}${letter.toUpperCase()}${letter === "s" ? "ſ" : ""}]`;
  const source = pattern
    .replace(/\(\?i:(.*?)\)/g, (_, choices: string) => `(?:${choices.replace(/[a-z]/g, anyCase)})`)
    .replaceAll("\\s", "\\p{White_Space}")
    .replaceAll("\\S", "\\P{White_Space}");
  return new RegExp(source, "gu");
}

function bytesOf(piece: string): string {
  if (ASCII.test(piece)) return piece;
  return Array.from(new TextEncoder().encode(piece), (byte) => String.fromCharCode(byte)).join("");
}

/** Starts with a part for each byte, and joins the neighbours that make the earliest token until none make one. */
function countMerged(bytes: string, ranks: Ranks): number {
  if (ranks.has(bytes)) return 1;
  const starts = Array.from({ length: bytes.length + 1 }, (_, at) => at);
  const rankWithNext = (part: number): number =>
    part + 2 < starts.length ? (ranks.get(bytes.slice(starts[part], starts[part + 2])) ?? NO_TOKEN) : NO_TOKEN;
  const pairs = starts.slice(1).map((_, part) => rankWithNext(part));
  for (;;) {
    let best = 0;
    for (let part = 1; part < pairs.length; part++) if (pairs[part] < pairs[best]) best = part;
    if (pairs[best] === NO_TOKEN) return pairs.length;
    starts.splice(best + 1, 1);
    pairs.splice(best + 1, 1);
    pairs[best] = rankWithNext(best);
    if (best > 0) pairs[best - 1] = rankWithNext(best - 1);
  }
}
