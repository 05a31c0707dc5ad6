import type { Pacer } from "../../platform/pacer.js";
import { alignColumns } from "./align-columns.js";
import { RowAlignment } from "./align-rows.js";
import { LineMap } from "./line-map.js";
import { SharedCells, UNPAIRED } from "./shared-cells.js";
import type { SheetVersion } from "./sheet-version.js";
import { countTypedChanges } from "./typed-changes.js";

/** Two versions of one sheet, with their rows and columns lined up. */
export interface SheetPair {
  readonly before: SharedCells;
  readonly after: SharedCells;
  readonly alignment: RowAlignment;
  readonly rows: LineMap;
  readonly columns: LineMap;
}

/** A sheet under a new name is the same sheet if it has kept more than this share of its rows. */
const LEAST_KEPT_SHARE = 0.5;

/** Pairs sheets by name, and the rest by their rows. The only sheet of each side is a pair, as two CSV files are. */
export async function pairSheets(
  olds: readonly SheetVersion[],
  news: readonly SheetVersion[],
  pacer: Pacer,
): Promise<SheetPair[]> {
  if (olds.length === 1 && news.length === 1) return [await lineUp(olds[0], news[0], pacer)];
  const pairs: SheetPair[] = [];
  const oldNames = new Set(olds.map(({ name }) => name));
  const added = new Set(news.filter(({ name }) => !oldNames.has(name)));
  const newsByName = new Map(news.toReversed().map((now) => [now.name, now]));
  for (const old of olds) {
    const namesake = newsByName.get(old.name);
    const pair = namesake ? await lineUp(old, namesake, pacer) : await renamed(old, added, pacer);
    if (!pair) continue;
    pairs.push(pair);
    added.delete(pair.after.version);
  }
  return pairs;
}

async function renamed(old: SheetVersion, added: Set<SheetVersion>, pacer: Pacer): Promise<SheetPair | undefined> {
  let best: SheetPair | undefined;
  let bestShare = LEAST_KEPT_SHARE;
  for (const candidate of added) {
    const { before, after } = sharedCellsOf(old, candidate);
    const hashes = new Set(before.rowHashes());
    const kept = after.rowHashes().filter((hash) => hash !== 0 && hashes.has(hash)).length;
    const share = kept / Math.max(before.rowCount, after.rowCount);
    if (pacer.isDue()) await pacer.pause();
    if (!(share > bestShare)) continue;
    best = await lineUp(old, candidate, pacer);
    bestShare = share;
  }
  return best;
}

function sharedCellsOf(old: SheetVersion, now: SheetVersion): Pick<SheetPair, "before" | "after" | "columns"> {
  const columns = alignColumns(old.columns, now.columns);
  return { before: new SharedCells(old, columns.olds), after: new SharedCells(now, columns.news), columns };
}

/** A new input can change most results and the headers among them, and then rows and columns only seem to have moved. */
async function lineUp(old: SheetVersion, now: SheetVersion, pacer: Pacer): Promise<SheetPair> {
  const { before, after, columns } = sharedCellsOf(old, now);
  const alignment = new RowAlignment(before, after);
  await alignment.align(pacer);
  const byValues = withRows({ before, after, alignment, columns });
  const inPlace = linedUpInPlace(old, now);
  const count = countTypedChanges(inPlace, false);
  if (pacer.isDue()) await pacer.pause();
  return Number.isFinite(count) && count < countTypedChanges(byValues, true) ? inPlace : byValues;
}

function linedUpInPlace(old: SheetVersion, now: SheetVersion): SheetPair {
  const last = Math.max(old.columns.at(-1)?.column ?? 0, now.columns.at(-1)?.column ?? 0);
  const all = Array.from({ length: last }, (_, at) => at + 1);
  const [before, after] = [new SharedCells(old, all), new SharedCells(now, all)];
  const alignment = new RowAlignment(before, after);
  alignment.alignInPlace();
  return withRows({ before, after, alignment, columns: new LineMap(all, all) });
}

function withRows({ before, after, alignment, columns }: Omit<SheetPair, "rows">): SheetPair {
  const paired = Array.from(alignment.forward.keys()).filter((slot) => alignment.forward[slot] !== UNPAIRED);
  const rows = new LineMap(
    paired.map((slot) => before.rowOf(slot)),
    paired.map((slot) => after.rowOf(alignment.forward[slot])),
  );
  return { before, after, alignment, rows, columns };
}
