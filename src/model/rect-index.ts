import type { Rect } from "./address.js";
import { firstAtLeast } from "./search.js";

interface Node<T> {
  readonly row: number;
  /** The items that span `row`, from left to right. As they share a row and do not overlap, they lie side by side. */
  readonly items: T[];
  readonly lefts: number[];
  above: Branch<T>;
  below: Branch<T>;
}

/** Items stay a list, by their top rows, until a search comes their way. So no one search pays for the whole tree. */
type Branch<T> = Node<T> | T[] | undefined;

/** Finds, in logarithmic time, which of many rectangles that do not overlap (merges, links) covers a cell. */
export class RectIndex<T> {
  private readonly root: Node<T> | undefined;
  private readonly rectOf: (item: T) => Rect;

  constructor(items: readonly T[], rectOf: (item: T) => Rect) {
    this.rectOf = rectOf;
    this.root = this.build([...items].sort((a, b) => rectOf(a).top - rectOf(b).top));
  }

  at(row: number, column: number): T | undefined {
    for (let node = this.root; node; node = this.next(node, row)) {
      const candidate = firstAtLeast(node.lefts, column + 1) - 1;
      if (candidate < 0) continue;
      const { top, bottom, right } = this.rectOf(node.items[candidate]);
      if (row >= top && row <= bottom && column <= right) return node.items[candidate];
    }
    return undefined;
  }

  private next(node: Node<T>, row: number): Node<T> | undefined {
    if (row < node.row) {
      if (Array.isArray(node.above)) node.above = this.build(node.above);
      return node.above;
    }
    if (Array.isArray(node.below)) node.below = this.build(node.below);
    return node.below;
  }

  private build(byTop: T[]): Node<T> | undefined {
    if (byTop.length === 0) return undefined;
    const { rectOf } = this;
    const row = rectOf(byTop[byTop.length >> 1]).top;
    const above: T[] = [];
    const items: T[] = [];
    let at = 0;
    for (; at < byTop.length && rectOf(byTop[at]).top <= row; at++) {
      (rectOf(byTop[at]).bottom < row ? above : items).push(byTop[at]);
    }
    if (items.length > 1) items.sort((a, b) => rectOf(a).left - rectOf(b).left);
    return { row, items, lefts: items.map((item) => rectOf(item).left), above, below: byTop.slice(at) };
  }
}
