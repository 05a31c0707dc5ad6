import type { Rect } from "../../model/address.js";
import type { Fields } from "../biff/fields.js";
import { rectOf } from "../biff/ranges.js";

export const RANGE_BYTES = 8;

/** A Ref8 structure. */
export function readRange(fields: Fields): Rect {
  return rectOf(fields.u16(), fields.u16(), fields.u16(), fields.u16());
}

/** A list that ends its record. Its count, which comes first, may be wrong. */
export function readRanges(fields: Fields): Rect[] {
  const ranges: Rect[] = [];
  for (fields.skip(2); fields.remaining >= RANGE_BYTES; ) ranges.push(readRange(fields));
  return ranges;
}
