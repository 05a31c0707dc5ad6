import { ColumnGroup, type GroupRow } from "./column-group.js";

/** Sparse tables come back to a few sets of columns. The bound is for those that never do. */
const MOST_REMEMBERED = 256;

/** The columns of a group that one chunk shows. */
export interface Shown {
  readonly group: ColumnGroup;
  /** Where its columns are in the whole group, ascending. */
  readonly places: readonly number[];
  /** Where the others are. */
  readonly leftOut: readonly number[];
}

/** Narrows a group to the columns that some rows fill. */
export class UsedColumns {
  readonly all: Shown;
  private readonly remembered = new Map<string, Shown>();
  private readonly always: readonly number[];

  constructor(private readonly whole: ColumnGroup) {
    const places = Array.from(whole.columns.keys());
    this.all = { group: whole, places, leftOut: [] };
    this.always = places.filter((at) => whole.frame.corners.includes(whole.columns[at]));
  }

  /** The columns that some rows and their parents need, and those already shown. The same object if they need no more. */
  with(own: readonly GroupRow[], shown?: Shown): Shown {
    const { all, whole } = this;
    if (shown === all) return all;
    let leftOut = shown?.leftOut ?? all.places;
    for (const row of own) {
      if (!row.cells.includes("")) return all;
      leftOut = leftOut.filter((at) => row.cells[at] === "");
      for (const { cells } of whole.parentLines(row.entry)) leftOut = leftOut.filter((at) => cells[at] === "");
      if (leftOut.length === 0 || leftOut.length === all.places.length) return all;
    }
    if (leftOut.length === shown?.leftOut.length) return shown;
    const isLeftOut = new Set(leftOut);
    const added = (shown?.leftOut ?? all.places).filter((at) => !isLeftOut.has(at));
    const used = new Set([...(shown?.places ?? this.always), ...added, ...this.headingsOf(added)]);
    return used.size === all.places.length ? all : this.narrowTo(used);
  }

  /** A row of the whole group, as it is written in fewer columns. */
  narrow(row: GroupRow, { group, places }: Shown): GroupRow {
    if (group === this.whole) return row;
    const cells = places.map((at) => row.cells[at]);
    return group.row(row.entry, cells, row.asides);
  }

  /**
   * A column without a header may go by the one to its left, which then stays although it is empty.
   *
   *   Task            Days
   *         Paint        4
   */
  private headingsOf(places: readonly number[]): number[] {
    const { headers } = this.whole;
    const found: number[] = [];
    let searched = -1;
    for (const place of places) {
      let at = place;
      while (at > searched && headers[at] === "") at--;
      if (at > searched) found.push(at);
      searched = place;
    }
    return found;
  }

  private narrowTo(used: ReadonlySet<number>): Shown {
    const { all, whole, remembered } = this;
    const places = all.places.filter((at) => used.has(at));
    const key = places.join();
    const known = remembered.get(key);
    if (known) return known;
    const columns = places.map((at) => whole.columns[at]);
    const headers = places.map((at) => whole.headers[at]);
    const group = new ColumnGroup(whole.frame, columns, headers, whole.own);
    const shown = { group, places, leftOut: all.places.filter((at) => !used.has(at)) };
    if (remembered.size === MOST_REMEMBERED) remembered.clear();
    remembered.set(key, shown);
    return shown;
  }
}
