import { thousandths, wholeDigits } from "./digits.js";

/** A spreadsheet keeps 15 significant digits; what a double holds beyond them is noise. */
export const SIGNIFICANT_DIGITS = 15;
const SMALLEST_WITHOUT_EXPONENT = 1e-9;
/** Below this JavaScript switches to an exponent by itself. */
const SMALLEST_PLAIN_IN_JAVASCRIPT = 1e-6;
/** Up to here a whole part is a small integer to the engine. */
const LARGEST_SHORT = 1e9;

/** A number with no format: up to 15 digits, and no exponent between 1e-9 and 1e21. */
export function formatGeneral(value: number): string {
  const size = Math.abs(value);
  // Most numbers were typed, with few decimals, and need no search for their shortest digits.
  const scaled = Math.round(size * 1000);
  if (size < LARGEST_SHORT && scaled / 1000 === size) {
    const whole = Math.floor(size) | 0;
    const digits = wholeDigits(whole) + thousandths((scaled - whole * 1000) | 0);
    return value < 0 ? `-${digits}` : digits;
  }
  let text = String(value);
  // Whole numbers that a double holds exactly are ids more often than noise, so they keep a 16th digit.
  if (text.length > SIGNIFICANT_DIGITS && !Number.isSafeInteger(value)) {
    const rounded = withoutNoise(value);
    if (Number.isFinite(rounded)) text = String(rounded);
  }
  return size < SMALLEST_PLAIN_IN_JAVASCRIPT && size >= SMALLEST_WITHOUT_EXPONENT ? withoutExponent(text) : text;
}

/** "-1.5e-7" → "-0.00000015" */
function withoutExponent(text: string): string {
  const [, sign, first, rest = "", exponent] = /^(-?)(\d)(?:\.(\d+))?e-(\d+)$/.exec(text) ?? [];
  return exponent ? `${sign}0.${"0".repeat(Number(exponent) - 1)}${first}${rest}` : text;
}

/** Without the noise past a spreadsheet's digits. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS));
}
