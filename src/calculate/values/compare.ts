import { toShownDigits } from "./coerce.js";
import type { ErrorValue, Scalar } from "./scalars.js";

export type Comparable = Exclude<Scalar, ErrorValue>;

/** One fixed collation, so that the machine's locale changes nothing. */
const COLLATOR = new Intl.Collator("en", { sensitivity: "accent" });
/** Any number is less than any text, and any text less than FALSE. */
const TYPE_ORDER = ["number", "string", "boolean"];
/** Numbers further apart than this share differ within 15 digits, which spares rounding them. */
const SURELY_DIFFERENT = 1e-13;

export const COMPARISONS: ReadonlyMap<string, (order: number) => boolean> = new Map([
  ["=", (order: number) => order === 0],
  ["<>", (order: number) => order !== 0],
  ["<", (order: number) => order < 0],
  [">", (order: number) => order > 0],
  ["<=", (order: number) => order <= 0],
  [">=", (order: number) => order >= 0],
]);

/** Negative if `a` comes first. Case does not count, and an empty cell is 0, "" or FALSE, as the other side is. */
export function compare(a: Comparable, b: Comparable): number {
  if (a === b) return 0;
  if (a === null) return compare(emptyLike(b), b);
  if (b === null) return compare(a, emptyLike(a));
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) > Math.abs(a) * SURELY_DIFFERENT ? a - b : toShownDigits(a) - toShownDigits(b);
  }
  if (typeof a === "string" && typeof b === "string") {
    return a.toLowerCase() === b.toLowerCase() ? 0 : COLLATOR.compare(a, b) || (a < b ? -1 : 1);
  }
  return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b) || Number(a) - Number(b);
}

function emptyLike(value: Comparable): Comparable {
  if (typeof value === "string") return "";
  return typeof value === "boolean" ? false : 0;
}
