import type { DateSystem } from "../../model/dates.js";
import { storable, toNumber, toText } from "./coerce.js";
import { COMPARISONS, compare } from "./compare.js";
import { Declined } from "./interruptions.js";
import { BAD_NUMBER, DIVIDED_BY_ZERO, ErrorValue, type Scalar } from "./scalars.js";

/** A sum this small beside its terms is what binary fractions leave of an exact zero. */
const CANCELLED = 1e-15;

/** Excel gives 0 for `0.3-0.1-0.2`, but only where the subtraction is a formula's, or SUM's, last step. */
export function withoutResidue(sum: number, lastTerm: number): number {
  return Math.abs(sum) < Math.abs(lastTerm) * CANCELLED ? 0 : sum;
}

/** An operator on two single values. */
export function operate(operator: string, left: Scalar, right: Scalar, system: DateSystem): Scalar {
  if (left instanceof ErrorValue) return left;
  if (right instanceof ErrorValue) return right;
  try {
    if (operator === "&") return storable(toText(left) + toText(right));
    const holds = COMPARISONS.get(operator);
    if (holds) return holds(compare(left, right));
    return storable(arithmetic(operator, toNumber(left, system), toNumber(right, system)));
  } catch (thrown) {
    if (thrown instanceof ErrorValue) return thrown;
    throw thrown;
  }
}

function arithmetic(operator: string, left: number, right: number): number | ErrorValue {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  if (operator === "/") return right === 0 ? DIVIDED_BY_ZERO : left / right;
  return power(left, right);
}

export function power(base: number, exponent: number): number | ErrorValue {
  if (base === 0 && exponent <= 0) return exponent === 0 ? BAD_NUMBER : DIVIDED_BY_ZERO;
  const isOddRoot = Math.abs(1 / exponent) % 2 === 1 && Math.abs(exponent) < 1;
  if (base < 0 && isOddRoot) throw new Declined("programs differ on the root of a negative number");
  return base ** exponent;
}
