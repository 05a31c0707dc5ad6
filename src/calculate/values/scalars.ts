/** `#DIV/0!` and its like. It is a result like any other, which a function may also throw to give it. */
export class ErrorValue {
  private static readonly known = new Map<string, ErrorValue>();

  private constructor(readonly code: string) {}

  static of(code: string): ErrorValue {
    return ErrorValue.known.get(code) ?? new ErrorValue(code);
  }

  /** In the order of their numbers for ERROR.TYPE. Each is one object, so `===` compares them. */
  static readonly CLASSIC = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"].map((code) => {
    const error = new ErrorValue(code);
    ErrorValue.known.set(code, error);
    return error;
  });
}

export const [NO_OVERLAP, DIVIDED_BY_ZERO, WRONG_TYPE, BAD_REFERENCE, UNKNOWN_NAME, BAD_NUMBER, NOT_AVAILABLE] =
  ErrorValue.CLASSIC;

/** What a cell holds. Dates are serial numbers, and an empty cell is null. */
export type Scalar = number | string | boolean | null | ErrorValue;

/** Runs a step that may throw an error value, and gives that as its result. */
export function orError<T>(step: () => T): T | ErrorValue {
  try {
    return step();
  } catch (thrown) {
    if (thrown instanceof ErrorValue) return thrown;
    throw thrown;
  }
}
