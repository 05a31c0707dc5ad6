const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Up to this many digits are exact in a double, as are these powers of ten, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Multiplying by this splits a double into two halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;
/** Far more than the error of a correction, and far less than the gap between two doubles. */
const DOUBT = 2 ** -30;

/** Reads numbers such as "-12.5" from bytes without making a string, to the same double as `Number` gives. */
export class DecimalReader {
  /** Where the last number ended. */
  end = 0;

  /** Reads as far as the digits go. NaN if there are none, or in the rare case that only `Number` can round them. */
  read(bytes: Uint8Array, start: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let head = 0;
    let tail = 0;
    let count = 0;
    let point = -1;
    let at = first;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (count++ < EXACT_DIGITS) head = head * 10 + digit;
        else tail = tail * 10 + digit;
      } else if (digit === POINT - ZERO && point < 0) point = at;
      else break;
    }
    this.end = at;
    if (count === 0 || count >= POWERS_OF_TEN.length) return Number.NaN;
    let size = head;
    if (count > EXACT_DIGITS) size = longQuotient(head, tail, count - EXACT_DIGITS, point < 0 ? 0 : at - point - 1);
    else if (point >= 0) size = head / POWERS_OF_TEN[at - point - 1];
    return first === start ? size : 0 - size;
  }
}

/**
 * Excel writes most results with 17 digits. Their whole number is kept as a double and what that double misses,
 * and the quotient is corrected by its exact remainder.
 */
function longQuotient(head: number, tail: number, tailDigits: number, decimals: number): number {
  const shifted = head * POWERS_OF_TEN[tailDigits];
  const missed = productError(head, POWERS_OF_TEN[tailDigits]) + tail;
  const divisor = POWERS_OF_TEN[decimals];
  const quotient = (shifted + missed) / divisor;
  const correction = (shifted - quotient * divisor + missed - productError(quotient, divisor)) / divisor;
  const rounded = quotient + correction * (1 + DOUBT);
  // With leading zeros the head may be smaller than the tail, and then the subtraction above is not exact.
  return head > 1 && rounded === quotient + correction * (1 - DOUBT) ? rounded : Number.NaN;
}

/** What `a * b` loses to rounding (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
