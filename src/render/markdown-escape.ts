/**
 * Keeps text from becoming markup, with as few backslashes as will do: each one costs a token.
 * Emphasis, code and links all need an opening and a closing mark, so it is enough to disarm one of the two.
 */

import { hasStrikeMarks, withPairedMarks, withTildes } from "../model/lettering/strike-marks.js";

/** A line break is not among these: prose often has nothing else, and needs none of the rules for it. */
const MAY_BE_MARKUP = /[\\|*_~`<\]&\uFDD0\uFDD1]/;
const MARK = /\\(?=[!-/:-@[-`{-~\n\uFDD0\uFDD1]|$)|\*+|_+|~+|`+|[|<[\]\n]|&(?=#?\w{1,32};)/g;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Where GFM starts a bare link. It takes backslashes literally there, which would undo the escapes after them. */
const BARE_LINK = /:(?=\/\/)(?<=(?:https?|ftp):)|\.(?<=www\.)/gi;

/** Where the text goes: in a table's cell, in a line that other lines may join, or between a link's brackets. */
export type Setting = "cell" | "line" | "linkText";

/** Also spells strike marks as `~~`. */
export function escapeInline(given: string, setting: Setting, isInTable = setting === "cell"): string {
  if (setting !== "linkText" && !MAY_BE_MARKUP.test(given)) {
    return given.includes("\n") ? given.replaceAll("\n", "<br>") : given;
  }
  const text = withPairedMarks(given);
  const lastAt = new Map<string, number>();
  /** A cell ends its own inline context, so a mark that does not come again in it opens nothing. */
  const mayClose = (mark: string, end: number): boolean => {
    if (!lastAt.has(mark)) lastAt.set(mark, text.lastIndexOf(mark));
    return setting !== "cell" || (lastAt.get(mark) as number) >= end;
  };
  const hasAddress = text.includes("@") && text.includes(">");
  const isStruck = hasStrikeMarks(text);
  let isEscaped = false;

  const escaped = text.replace(MARK, (run: string, at: number) => {
    const mark = run[0];
    if (mark === "\n") return "<br>";
    const end = at + run.length;
    const next = text[end] ?? (setting === "linkText" ? "]" : " ");
    let isLive = true;
    if (mark === "|") isLive = isInTable;
    else if (mark === "[") isLive = setting === "linkText";
    else if (mark === "]") isLive = setting === "linkText" || next === "(";
    else if (mark === "<") isLive = /[A-Za-z/!?]/.test(next) || hasAddress;
    else if (mark === "`") isLive = mayClose(mark, end);
    else if (mark === "~" && isStruck) isLive = true;
    else if (mark === "*" || mark === "~") isLive = next !== " " && mayClose(mark, end);
    else if (mark === "_") isLive = next !== " " && !WORD_CHARACTER.test(text[at - 1] ?? "") && mayClose(mark, end);
    isEscaped ||= isLive;
    return isLive ? `\\${mark}`.repeat(run.length) : run;
  });
  return withTildes(isEscaped ? escaped.replace(BARE_LINK, "\\$&") : escaped);
}

/** A heading, a quote, a bullet, a fence, a table's row, a link's definition; or a rule, an underline, a table's dashes. */
const BLOCK_START = /^(?:#{1,6}(?:\s|$)|[>|]|[-+*](?:\s|$)|~~~|\[.*\]:|[-=:*_|\s]+$)/;
const NUMBERED_ITEM = /^(\d{1,9})([.)](?:\s|$))/;

/** For a line that is escaped inline already. */
export function escapeLineStart(line: string): string {
  if (!BLOCK_START.test(line)) return line.replace(NUMBERED_ITEM, "$1\\$2");
  return `\\${line}`.replace(/^\\~~~+/, (fence) => "\\~".repeat(fence.length - 1));
}

/** A heading's closing hashes are not part of its text. */
export function escapeHeadingEnd(heading: string): string {
  return heading.replace(/(?<=^|\s)#+$/, "\\$&");
}

/** Percent-encodes what would end the link or its cell. */
export function escapeUrl(url: string): string {
  const encode = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return url
    .replace(/[()]/g, encode)
    .replace(/[\s<>|\\`"]/g, encodeURIComponent)
    .replace(/&(?=#?\w{1,32};)/g, "\\&");
}
