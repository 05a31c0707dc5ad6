import { corruptFile } from "../../model/errors.js";
import type { Globals } from "./globals.js";
import { isBof } from "./record-types.js";
import { XlsRecords, type XlsStream } from "./records.js";

export interface SheetPlace {
  readonly start: number;
  /** Where the next sheet starts. Damage that throws the records out of step shows there at the latest. */
  readonly end: number;
}

/** Where each listed sheet's records are; undefined for one that is missing. */
export function locateSheets(stream: XlsStream, globals: Globals): (SheetPlace | undefined)[] {
  const size = stream.bytes.length;
  if (globals.sheets.length === 0) return [{ start: 0, end: size }];
  const isSound = (start: number): boolean => start > 0 && isBof(new XlsRecords(stream, start).nextType);
  let starts = globals.sheets.map(({ start }) => start);
  if (!starts.every(isSound) || new Set(starts).size < starts.length) {
    // Some writers miscount the offsets. The sheets then follow the globals in the order of the list.
    const found = substreamsFrom(stream, globals.end);
    if (found.length === starts.length) starts = found;
  }
  const inOrder = starts.filter(isSound).sort((a, b) => a - b);
  const ends = new Map(inOrder.map((start, at) => [start, inOrder[at + 1] ?? size]));
  if (ends.size < inOrder.length) throw corruptFile("two of its sheets are stored in the same place");
  return starts.map((start) => (ends.has(start) ? { start, end: ends.get(start) ?? size } : undefined));
}

function substreamsFrom(stream: XlsStream, position: number): number[] {
  const starts: number[] = [];
  for (const records = new XlsRecords(stream, position); isBof(records.nextType); records.skipSubstream()) {
    starts.push(records.position);
    records.next();
  }
  return starts;
}
