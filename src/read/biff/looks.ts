import type { Alignment } from "../../model/style.js";

/** By the three bits of HorizAlign. Fill, justify and distributed tell nothing about layout. */
export const ALIGNMENTS: readonly (Alignment | undefined)[] = [
  "general",
  "left",
  "center",
  "right",
  undefined,
  undefined,
  "centerAcross",
];

export const TWIPS_PER_POINT = 20;
/** A column's width is stored in 256ths of a character. */
export const WIDTH_UNITS_PER_CHARACTER = 256;
/** Normal is 400 and bold is 700. */
export const LIGHTEST_BOLD = 600;

const NO_PATTERN = 0;
const SOLID = 1;
/** White in the fixed and the default palette, and the two automatic colours. */
const WHITE = /^(?:rgb:ffffff|indexed:(?:1|9|64|65)|theme:0)$/;

/** @param colour "rgb:ffcc00", "indexed:13" or "theme:4" */
export function fillKey(pattern: number, colour: string): string {
  if (pattern !== SOLID) return pattern === NO_PATTERN ? "" : `pattern:${pattern}`;
  return WHITE.test(colour) ? "" : colour;
}

export function rgbKey(redGreenBlue: Uint8Array): string {
  return `rgb:${Array.from(redGreenBlue, (part) => part.toString(16).padStart(2, "0")).join("")}`;
}
