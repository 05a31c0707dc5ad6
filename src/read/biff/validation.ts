import { formatRange, type Rect } from "../../model/address.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { listItems } from "../list-items.js";
import { decodeAt } from "./formula/decode.js";
import type { TokenLookups, Tokens } from "./formula/tokens.js";

const LIST = 3;

export interface StoredValidation {
  readonly flags: number;
  readonly ranges: readonly Rect[];
  readonly tokens: Tokens;
}

/** Adds a validation's drop-down list, if it has one. Its formula is a range, or one string with NULs or commas in it. */
export function addValidation(
  builder: SheetBuilder,
  lookups: TokenLookups,
  { flags, ranges, tokens }: StoredValidation,
): void {
  if ((flags & 0x0f) !== LIST || ranges.length === 0) return;
  const source = decodeAt(tokens, lookups, { row: ranges[0].top, column: ranges[0].left });
  if (source === undefined) return;
  const range = ranges.map(formatRange).join(" ");
  builder.countText(range.length + source.length);
  builder.facts.validations.push(/^".*"$/s.test(source) ? { range, values: listItems(source) } : { range, source });
}
