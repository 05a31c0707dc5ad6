import { ContentType } from "../grid/content-types.js";
import { isLabel, type Line } from "../grid/line.js";
import type { TableShape } from "./table-shape.js";

/** More lines than this are records of their own, and would not fit a chunk together. */
const MOST_FIELDS = 20;
const FEWEST_RECORDS = 2;

/**
 * Whether each line is a field, and each column a record. With no header, only the other lines say whose a value is.
 *
 *   Boat     Skiff   Dory
 *   Length   4.2     5.1
 *   Built    2019    2021
 */
export function runsAcross({ header, body, records }: TableShape): boolean {
  if (header.length > 0 || body.length > MOST_FIELDS || records.length < body.length) return false;
  if (!records.every((line) => isLabel(line) && line.count > FEWEST_RECORDS)) return false;
  const shares = records.map(shareOfWords);
  return shares.includes(0) && shares.includes(1) && shares.every(Number.isInteger);
}

function shareOfWords({ grid, cells, count }: Line): number {
  return cells.slice(1).filter((cell) => grid.type(cell) === ContentType.Label).length / (count - 1);
}
