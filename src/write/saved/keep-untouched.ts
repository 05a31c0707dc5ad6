import { SheetchunkError } from "../../model/errors.js";
import { startExcelize } from "../../platform/excelize.js";
import { openInExcelize } from "../edit/excelize-file.js";
import { PackageParts } from "../edit/package-parts.js";
import type { SheetOrigin } from "./moves.js";
import { mergePart } from "./three-way-merge.js";
import type { Version } from "./version.js";
import { attributesOf, slicesOf } from "./xml-slices.js";

/** These list other parts, so they must have even what excelize adds by itself. */
const LISTS_PARTS = /\.rels$|^\[Content_Types\]\.xml$/i;

/** Puts back, in the parts that excelize wrote anew, all that the edit did not change. */
export async function keepUntouched(
  before: Version,
  after: Version,
  origins: readonly (SheetOrigin | undefined)[],
): Promise<void> {
  const { parts } = after;
  // A new sheet may have the part of one that was deleted.
  const isNew = (at: number): boolean => after.sheetParts[at] !== before.sheetParts[origins[at]?.index ?? -1];
  const strangers = new Set(after.sheetParts.filter((_, at) => isNew(at)));
  const rewritten: string[] = [];
  for (const name of parts.names.filter((one) => before.parts.has(one) && !strangers.has(one))) {
    if (!isSameBytes(await before.parts.bytes(name), await parts.bytes(name))) rewritten.push(name);
  }
  const sheets = before.reader.sheets.filter(({ index }) => rewritten.includes(before.sheetParts[index] ?? ""));
  const names = [...before.reader.sheets.slice(0, sheets.length > 0 ? 0 : 1), ...sheets].map(({ name }) => name);
  const resaved = await PackageParts.open(await resave(before.bytes, names), parts.zip.context);
  for (const name of rewritten.filter((one) => resaved.has(one) && /\.(?:xml|rels)$/i.test(one))) {
    const [old, plain, now] = await Promise.all([before.parts, resaved, parts].map((from) => from.text(name)));
    const isAsBefore = LISTS_PARTS.test(name) ? entriesOf(old) === entriesOf(now) : plain === now;
    if (isAsBefore) parts.set(name, await before.parts.bytes(name));
    else if (plain !== old && !LISTS_PARTS.test(name)) parts.set(name, mergePart(old, plain, now));
    if (before.job.pacer.isDue()) await before.job.pacer.pause();
  }
}

/** The package as excelize saves it when it has read some sheets and changed nothing. */
async function resave(bytes: Uint8Array, sheets: readonly string[]): Promise<Uint8Array> {
  const instance = await startExcelize();
  try {
    const file = openInExcelize(instance, bytes, () => {});
    for (const sheet of sheets) {
      try {
        file.GetCellValue(sheet, "A1", { RawCellValue: true });
      } catch (error) {
        // A chart's sheet has no cells.
        if (!(error instanceof SheetchunkError)) throw error;
      }
    }
    return file.WriteToBuffer().buffer as Uint8Array;
  } finally {
    instance.stop();
  }
}

function entriesOf(list: string): string {
  const entries = slicesOf(slicesOf(list)[0]?.inner ?? "").map((entry) => [...attributesOf(entry)].sort().join());
  return entries.sort().join();
}

function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}
