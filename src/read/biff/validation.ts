import { formatRange, type Rect } from "../../model/address.js";
import type { ValidationList } from "../../model/sheet-facts.js";
import { decodeAt } from "./formula/decode.js";
import type { FormulaBook, Tokens } from "./formula/tokens.js";

const LIST = 3;

/** A validation's drop-down list, if it has one. Its formula is a range, or one string with NULs or commas in it. */
export function listOf(flags: number, ranges: readonly Rect[], tokens: Tokens, book: FormulaBook): ValidationList[] {
  if ((flags & 0x0f) !== LIST || ranges.length === 0) return [];
  const source = decodeAt(tokens, book, { row: ranges[0].top, column: ranges[0].left });
  if (source === undefined) return [];
  const range = ranges.map(formatRange).join(" ");
  if (!/^".*"$/s.test(source)) return [{ range, source }];
  const items = source
    .slice(1, -1)
    .replaceAll('""', '"')
    .split(source.includes("\0") ? "\0" : ",");
  return [{ range, values: items.map((item) => item.trim()).filter(Boolean) }];
}
