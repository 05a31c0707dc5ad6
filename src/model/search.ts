/** The first index in `sorted`, between `from` and `to`, whose value is at least `value`; or `to`. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number, from = 0, to = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first number from `first` to `last` from which on a test holds; or `last + 1`. */
export function firstWhere(first: number, last: number, holds: (at: number) => boolean): number {
  let low = first;
  for (let high = last + 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
