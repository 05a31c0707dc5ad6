import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { mergePart } from "./three-way-merge.js";
import { attributesOf, slicesOf } from "./xml-slices.js";

/** These list other parts, so they must have even what excelize adds by itself. */
const LISTS_PARTS = /\.rels$|^\[Content_Types\]\.xml$/i;

/**
 * Puts back, in the parts that excelize wrote anew, all that its calls did not change.
 * @param given The package that excelize opened, whose size has been checked.
 * @param resave Gives that package as excelize saves it when it has read some parts and changed nothing.
 */
export function keepUntouched(
  given: Uint8Array,
  saved: Uint8Array,
  resave: (parts: readonly string[]) => Uint8Array,
): Uint8Array {
  const [before, after] = [unzipSync(given), unzipSync(saved)];
  const rewritten = Object.keys(after).filter((name) => before[name] && !isSameBytes(before[name], after[name]));
  const resaved = unzipSync(resave(rewritten));
  for (const name of rewritten.filter((one) => resaved[one] && /\.(?:xml|rels)$/i.test(one))) {
    const [old, plain, now] = [before, resaved, after].map((parts) => strFromU8(parts[name]));
    const isAsBefore = LISTS_PARTS.test(name) ? entriesOf(old) === entriesOf(now) : plain === now;
    if (isAsBefore) after[name] = before[name];
    else if (plain !== old && !LISTS_PARTS.test(name)) after[name] = strToU8(mergePart(old, plain, now));
  }
  return zipSync(after, { level: 0 });
}

function entriesOf(list: string): string {
  const entries = slicesOf(slicesOf(list)[0]?.inner ?? "").map((entry) => [...attributesOf(entry)].sort().join());
  return entries.sort().join();
}

function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}
