/** Sets of up to 30 rows or columns are kept as the bits of a whole number. */
export function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Counted from 1; 0 if there is none. */
export function lastBit(bits: number): number {
  return 32 - Math.clz32(bits);
}

export function firstBit(bits: number): number {
  return lastBit(bits & -bits);
}
