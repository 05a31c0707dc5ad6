import { withoutStoragePrefixes } from "../formula/anchored-formula.js";

/** Where a chart's series comes from, as a person would write it: `Sales!$B$2:$B$9` → `Sales!B2:B9` */
export function chartSource(reference: string): string {
  return withoutStoragePrefixes(reference.trim()).replace(/('[^']*')|\$/g, "$1");
}
