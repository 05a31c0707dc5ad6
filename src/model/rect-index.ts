import type { Rect } from "./address.js";
import { firstAtLeast } from "./search.js";

interface Node<T> {
  readonly row: number;
  /** The items that span `row`, from left to right. As they share a row and do not overlap, they lie side by side. */
  readonly items: T[];
  readonly lefts: number[];
  readonly above: Node<T> | undefined;
  readonly below: Node<T> | undefined;
}

/** Finds, in logarithmic time, which of many rectangles that do not overlap (merges, links) covers a cell. */
export class RectIndex<T> {
  private readonly root: Node<T> | undefined;
  private readonly rectOf: (item: T) => Rect;

  constructor(items: readonly T[], rectOf: (item: T) => Rect) {
    this.rectOf = rectOf;
    this.root = this.build([...items].sort((a, b) => rectOf(a).top - rectOf(b).top));
  }

  at(row: number, column: number): T | undefined {
    for (let node = this.root; node; node = row < node.row ? node.above : node.below) {
      const candidate = firstAtLeast(node.lefts, column + 1) - 1;
      if (candidate < 0) continue;
      const { top, bottom, right } = this.rectOf(node.items[candidate]);
      if (row >= top && row <= bottom && column <= right) return node.items[candidate];
    }
    return undefined;
  }

  private build(byTop: T[]): Node<T> | undefined {
    if (byTop.length === 0) return undefined;
    const { rectOf } = this;
    const row = rectOf(byTop[byTop.length >> 1]).top;
    const items = byTop
      .filter((item) => rectOf(item).top <= row && rectOf(item).bottom >= row)
      .sort((a, b) => rectOf(a).left - rectOf(b).left);
    return {
      row,
      items,
      lefts: items.map((item) => rectOf(item).left),
      above: this.build(byTop.filter((item) => rectOf(item).bottom < row)),
      below: this.build(byTop.filter((item) => rectOf(item).top > row)),
    };
  }
}
