import { addToList } from "../../model/lists-by-key.js";
import type { Matrix } from "../values/matrix.js";
import type { Scalar } from "../values/scalars.js";

const NONE: readonly number[] = [];

/** Where each value stands in a matrix. With it, 10,000 lookups in 10,000 rows take 20,000 steps, not 100 million. */
export class ValueIndex {
  /** By the list of values, not the matrix: a range that grows row by row keeps its list, and so its index. */
  private readonly indexes = new WeakMap<readonly Scalar[], { size: number; positions: Map<Scalar, number[]> }>();

  /** @param keyOf Equal for values that count as equal. */
  constructor(private readonly keyOf: (value: Scalar) => Scalar) {}

  /** Indexes into `matrix.values`, ascending. */
  positionsOf(wanted: Scalar, { values, storedCount }: Matrix): readonly number[] {
    const index = this.indexes.get(values) ?? { size: 0, positions: new Map<Scalar, number[]>() };
    this.indexes.set(values, index);
    for (; index.size < storedCount; index.size++) {
      const key = this.keyOf(values[index.size]);
      addToList(index.positions, key, index.size);
    }
    const positions = index.positions.get(this.keyOf(wanted)) ?? NONE;
    return index.size > storedCount ? positions.filter((position) => position < storedCount) : positions;
  }
}
