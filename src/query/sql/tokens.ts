import { foldName } from "../table-names.js";

export const TOKEN = new RegExp(
  [
    String.raw`--[^\n]*`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    `(?:'[^']*')+`,
    `(?:"[^"]*")+`,
    "(?:`[^`]*`)+",
    String.raw`\[[^\]]*\]`,
    String.raw`[\w$\u0080-\uFFFF]+`,
    String.raw`\S`,
  ].join("|"),
  "g",
);

export function isComment(token: string): boolean {
  return /^(?:--|\/\*)/.test(token);
}

/** A statement's words, quoted texts and signs, folded and without comments. */
export function tokensOf(sql: string): string[] {
  return (sql.match(TOKEN) ?? []).filter((token) => !isComment(token)).map(foldName);
}

/** A name or a text without its quotes. */
export function bare(token: string): string {
  const [quote] = token;
  if (token.length < 2 || !"'\"`[".includes(quote)) return token;
  return quote === "[" ? token.slice(1, -1) : token.slice(1, -1).replaceAll(quote + quote, quote);
}

export function isText(token: string | undefined): boolean {
  return token?.[0] === "'";
}

/** The tokens from one on, up to the bracket that closes around it or, at its own depth, one of some words. */
export function tokensFrom(tokens: readonly string[], from: number, ends: readonly string[] = []): string[] {
  let [at, depth] = [from, 0];
  for (; at < tokens.length && (depth > 0 || (tokens[at] !== ")" && !ends.includes(tokens[at]))); at++) {
    depth += Number(tokens[at] === "(") - Number(tokens[at] === ")");
  }
  return tokens.slice(from, at);
}
