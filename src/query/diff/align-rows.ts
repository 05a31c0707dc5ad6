import { NO_CELL } from "../../model/cell-store.js";
import type { Pacer } from "../../platform/pacer.js";
import { pairEquals, pairInOrder } from "./common-order.js";
import { type SharedCells, UNPAIRED } from "./shared-cells.js";

/** Ids and names come first in a row, and each further column that is tried costs a pass over the changed rows. */
const KEY_COLUMNS = 6;
/** Two rows are one row, changed, if this share of their cells is the same. */
const LEAST_LIKENESS = 0.5;
/** How many added rows may stand between a changed row and the paired one above it. */
const LOOK_AHEAD = 20;

/** Which row of the old sheet is which row of the new one. */
export class RowAlignment {
  /** By slot: the slot on the other side, or `UNPAIRED`. */
  readonly forward: Int32Array;
  readonly backward: Int32Array;
  movedCount = 0;

  constructor(
    private readonly before: SharedCells,
    private readonly after: SharedCells,
  ) {
    this.forward = new Int32Array(before.rowCount).fill(UNPAIRED);
    this.backward = new Int32Array(after.rowCount).fill(UNPAIRED);
  }

  /** From the surest evidence to the weakest. */
  async align(pacer: Pacer): Promise<void> {
    const a = this.before.rowHashes();
    const b = this.after.rowHashes();
    if (pacer.isDue()) await pacer.pause();
    pairInOrder(a, b, (old, now) => this.pair(old, now));
    const moved = pairEquals(a, unpaired(this.forward), b, unpaired(this.backward));
    for (const [old, now] of moved) this.pair(old, now);
    this.movedCount = moved.length;
    await this.pairByRareValues(pacer);
    this.pairByNeighbours();
  }

  /** Each row with the one of its own number. */
  alignInPlace(): void {
    const { cells } = this.after.version.sheet;
    for (let old = 0; old < this.forward.length; old++) {
      const now = cells.slotFrom(this.before.rowOf(old));
      if (cells.rowNumbers[now] === this.before.rowOf(old)) this.pair(old, now);
    }
  }

  private pair(old: number, now: number): void {
    this.forward[old] = now;
    this.backward[now] = old;
  }

  /** Rows that alone share a value are paired, the most alike first. A shared first cell is enough: it is their id. */
  private async pairByRareValues(pacer: Pacer): Promise<void> {
    const olds = unpaired(this.forward);
    const news = unpaired(this.backward);
    const candidates: { old: number; now: number; likeness: number }[] = [];
    const lastTried = new Int32Array(this.forward.length).fill(UNPAIRED);
    for (const place of keyPlaces(this.before, olds)) {
      const newsByValue = byRareValue(this.after, news, place);
      for (const [hash, old] of byRareValue(this.before, olds, place)) {
        const now = newsByValue.get(hash) ?? UNPAIRED;
        if (old === UNPAIRED || now === UNPAIRED || lastTried[old] === now) continue;
        lastTried[old] = now;
        const likeness = this.likeness(old, now);
        const isId = firstPlace(this.before, old) === place && firstPlace(this.after, now) === place;
        if (isId || likeness >= LEAST_LIKENESS) candidates.push({ old, now, likeness });
      }
      if (pacer.isDue()) await pacer.pause();
    }
    for (const { old, now } of candidates.sort((x, y) => y.likeness - x.likeness)) {
      if (this.forward[old] === UNPAIRED && this.backward[now] === UNPAIRED) this.pair(old, now);
    }
  }

  /** What is left is paired with a like row in the same gap. A lone cell, such as a title, is like any lone cell. */
  private pairByNeighbours(): void {
    const { before, after, forward, backward } = this;
    let next = 0;
    for (let old = 0; old < forward.length; old++) {
      const isLone = (now: number): boolean =>
        before.countIn(old) === 1 && after.countIn(now) === 1 && firstPlace(before, old) === firstPlace(after, now);
      for (let now = next; forward[old] === UNPAIRED && backward[now] === UNPAIRED && now < next + LOOK_AHEAD; now++) {
        if (this.likeness(old, now) >= LEAST_LIKENESS || isLone(now)) this.pair(old, now);
      }
      if (forward[old] !== UNPAIRED) next = forward[old] + 1;
    }
  }

  private likeness(old: number, now: number): number {
    const { before, after } = this;
    let same = 0;
    before.forEach(old, (cell, place) => {
      const other = after.cellAt(now, place);
      if (other !== NO_CELL && before.version.hashOf(cell) === after.version.hashOf(other)) same++;
    });
    return same / Math.max(1, before.countIn(old), after.countIn(now));
  }
}

function unpaired(partners: Int32Array): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < partners.length; slot++) if (partners[slot] === UNPAIRED) slots.push(slot);
  return slots;
}

/** The first places that any of the rows fills. */
function keyPlaces(side: SharedCells, slots: readonly number[]): number[] {
  const places = new Set<number>();
  for (const slot of slots) side.forEach(slot, (_, place) => places.add(place));
  return [...places].sort((a, b) => a - b).slice(0, KEY_COLUMNS);
}

function firstPlace(side: SharedCells, slot: number): number {
  let first = Number.POSITIVE_INFINITY;
  side.forEach(slot, (_, place) => {
    first = Math.min(first, place);
  });
  return first;
}

/** By the hash of a value in one column: the only row that has it, or `UNPAIRED` if several do. */
function byRareValue(side: SharedCells, slots: readonly number[], place: number): Map<number, number> {
  const found = new Map<number, number>();
  for (const slot of slots) {
    const cell = side.cellAt(slot, place);
    if (cell === NO_CELL) continue;
    const hash = side.version.hashOf(cell);
    found.set(hash, found.has(hash) ? UNPAIRED : slot);
  }
  return found;
}
