import type { Matrix } from "../values/matrix.js";
import { withoutResidue } from "../values/operators.js";
import { DIVIDED_BY_ZERO, ErrorValue, type Scalar } from "../values/scalars.js";

export type Statistic = "sum" | "average" | "min" | "max";

/** The numbers among some values, summed up. Each statistic is the first error among them, if there is one. */
export class Tally {
  count = 0;
  filledCount = 0;
  private total = 0;
  private lastTerm = 0;
  private least = Number.POSITIVE_INFINITY;
  private greatest = Number.NEGATIVE_INFINITY;
  private error: ErrorValue | undefined;

  add(value: Scalar, times: number): void {
    if (value !== null) this.filledCount += times;
    if (typeof value === "number") {
      this.count += times;
      this.total += value * times;
      if (value !== 0) this.lastTerm = value;
      if (value < this.least) this.least = value;
      if (value > this.greatest) this.greatest = value;
    } else if (value instanceof ErrorValue) this.error ??= value;
  }

  get sum(): Scalar {
    return this.error ?? withoutResidue(this.total, this.lastTerm);
  }

  get average(): Scalar {
    return this.error ?? (this.count === 0 ? DIVIDED_BY_ZERO : this.total / this.count);
  }

  get min(): Scalar {
    return this.error ?? (this.count === 0 ? 0 : this.least);
  }

  get max(): Scalar {
    return this.error ?? (this.count === 0 ? 0 : this.greatest);
  }
}

const running = new WeakMap<readonly Scalar[], { size: number; readonly tally: Tally }>();

/** It goes on from the last range with the same top edge, so a column of `B2/SUM(B:B)` or `SUM(B$2:B2)` is one pass. */
export function tallyOfRange({ values, storedCount }: Matrix): Tally {
  let known = running.get(values);
  if (!known || known.size > storedCount) {
    known = { size: 0, tally: new Tally() };
    running.set(values, known);
  }
  for (; known.size < storedCount; known.size++) known.tally.add(values[known.size], 1);
  return known.tally;
}
