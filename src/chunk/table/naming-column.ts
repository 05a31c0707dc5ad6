import type { TableFrame } from "./table-frame.js";

/** The first records stand for all, so that rows added at the end change no chunk before them. */
const SAMPLE_ROWS = 100;
/** Labels that tell this share of the rows apart need no help. */
const DISTINCT_ENOUGH = 0.8;
/** A column that tells fewer apart is a category, and no name. */
const LEAST_DISTINCT = 0.5;
/** A longer text describes its row, and names it only if nothing else does. */
const LONGEST_NAME = 80;
/** "7", "7.", "(7)" or "3.1.2". */
const SERIAL_NUMBER = /^[(#]?\d+(?:\.\d+)*[.)]?$/;
const LETTER = /\p{L}/u;

/**
 * The column that says which row this is, where the labels are serial numbers, empty or much the same.
 *
 *   No.  Region  Vessel      Jan  Feb
 *   1    North   Kittiwake     4    7
 *   2    North   Petrel        1    3
 *                ↑
 */
export function namingColumn({ table, lineage }: TableFrame, labelCount: number): number | undefined {
  const { rows, headers } = table;
  const sample: number[] = [];
  for (let entry = 0; entry < rows.count && sample.length < SAMPLE_ROWS; entry++) {
    if (rows.isShown(entry) && lineage.isRecord(entry)) sample.push(entry);
  }
  const shareOf = (texts: readonly string[]): number => new Set(texts.filter(Boolean)).size / sample.length;
  const isName = (label: string): boolean => !SERIAL_NUMBER.test(label);
  const labelOf = (entry: number): string => {
    const name = rows.labels(entry, labelCount).filter(isName).join("");
    // "Total" under each of ten parents is ten names.
    return name && `${table.block.body.parents[entry]} ${name}`;
  };
  const ofLabels = shareOf(sample.map(labelOf));
  if (ofLabels >= DISTINCT_ENOUGH) return undefined;

  const words = sample.map((entry) => rows.words(entry).map((text) => (LETTER.test(text) ? text : "")));
  for (const longest of [LONGEST_NAME, Number.POSITIVE_INFINITY]) {
    const shares = headers.map((_, at) =>
      at < labelCount ? 0 : shareOf(words.map((row) => row[at]).filter((text) => text.length <= longest)),
    );
    const best = shares.reduce((most, share) => Math.max(most, share));
    if (best >= LEAST_DISTINCT && best > ofLabels) {
      return shares.findIndex((share) => share > ofLabels && share >= best * DISTINCT_ENOUGH);
    }
  }
  return undefined;
}
