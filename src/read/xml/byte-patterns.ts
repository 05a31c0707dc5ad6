const QUOTE = 0x22;

/** Four characters as the number that one read of them gives. */
export const word = (text: string): number =>
  [...text].reduceRight((bits, unit) => (bits << 8) | unit.charCodeAt(0), 0);
export const words = (text: string): Int32Array => Int32Array.from(text.match(/..../g) ?? [], word);

/** Compares four bytes at a step. */
export function matches(view: DataView, at: number, pattern: Int32Array): boolean {
  for (let step = 0; step < pattern.length; step++) {
    if (view.getInt32(at + 4 * step, true) !== pattern[step]) return false;
  }
  return true;
}

export function afterQuote(bytes: Uint8Array, start: number, limit: number): number {
  let at = start;
  while (at < limit && bytes[at] !== QUOTE) at++;
  return at + 1;
}
