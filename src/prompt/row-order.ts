import { RowRole, type TableBody } from "../layout/blocks.js";

const FIRST_ROWS = 3;
/** Totals further than this below a row are looked for no more, but for the table's last row. */
const FARTHEST_TOTAL = 10_000;

/** Every entry, in the order worth showing: the first few, the last, and then an ever finer spread. Some come twice. */
export function* spreadOrder(count: number): Generator<number> {
  for (let entry = 0; entry < Math.min(count, FIRST_ROWS); entry++) yield entry;
  if (count > FIRST_ROWS) yield count - 1;
  for (let parts = 2; parts < count * 2; parts *= 2) {
    // In bit-reversed order, so that stopping anywhere leaves the rows evenly spread.
    for (let step = 0; step < parts / 2; step++) {
      yield Math.floor(((2 * reversed(step, parts / 2) + 1) * count) / parts);
    }
  }
}

function reversed(value: number, size: number): number {
  let result = 0;
  for (let bit = 1; bit < size; bit *= 2) result = result * 2 + (value & bit ? 1 : 0);
  return result;
}

/** The total of a row's section, and that of its table. */
export function totalsOf({ roles }: TableBody, entry: number): number[] {
  const near = roles.subarray(entry + 1, entry + FARTHEST_TOTAL);
  const next = near.findIndex((role) => role === RowRole.Total || role === RowRole.Section);
  const totals = near[next] === RowRole.Total ? [entry + 1 + next] : [];
  return roles[roles.length - 1] === RowRole.Total ? [...totals, roles.length - 1] : totals;
}

/** The first of each list, then the second of each, and so on. */
export function* inTurns<Item>(lists: readonly Iterable<Item>[]): Generator<Item> {
  for (let live = lists.map((list) => list[Symbol.iterator]()); live.length > 0; ) {
    const goingOn: Iterator<Item>[] = [];
    for (const iterator of live) {
      const next = iterator.next();
      if (next.done) continue;
      yield next.value;
      goingOn.push(iterator);
    }
    live = goingOn;
  }
}
