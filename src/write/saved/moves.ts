/**
 * What a batch did to the places of cells, in the order in which it did it. `sheet` is the name at that moment.
 * Changed values, formulas, names and tables need no record, as they are found by comparing the two workbooks.
 */
export type Move =
  /** `count` lines were inserted before the line `at` (from 1), or deleted from it on if `count` is negative. */
  | { readonly kind: "rows" | "columns"; readonly sheet: string; readonly at: number; readonly count: number }
  | { readonly kind: "renamed"; readonly sheet: string; readonly to: string }
  | { readonly kind: "copied"; readonly sheet: string; readonly to: string }
  | { readonly kind: "deleted"; readonly sheet: string };
