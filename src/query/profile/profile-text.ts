import type { CellValue } from "../../model/cell.js";
import { shortened, valueText } from "../value-text.js";
import type { ColumnProfile } from "./column-profile.js";

/** Where a column has more different values than are listed, a few show what they are like. */
const SAMPLES_OF_MANY = 3;

/**
 * `number, 1 to 500, sum 25050` or `text, 2 empty, values: "North" ×40, "South" ×31`
 * @param rowCount The table's data rows.
 * @param writeNumber By default with all its digits.
 */
export function profileText(
  profile: ColumnProfile,
  rowCount: number,
  writeNumber: (value: number) => string = valueText,
): string {
  const write = (value: CellValue): string => (typeof value === "number" ? writeNumber(value) : valueText(value));
  const { type, count, otherTypes, min, max, sum, numberFormat } = profile;
  if (type === "empty") return type;
  const parts = [
    type === "number" && numberFormat ? `${type} shown as ${shortened(numberFormat)}` : type,
    ...Object.entries(otherTypes).map(([other, cells]) => `${cells} ${other}`),
    count < rowCount && `${rowCount - count} empty`,
    min !== undefined && max !== undefined && (min === max ? write(min) : `${write(min)} to ${write(max)}`),
    sum !== undefined && count > 1 && `sum ${write(sum)}`,
    valuesText(profile, write),
  ];
  return parts.filter(Boolean).join(", ");
}

function valuesText(
  { min, max, count, distinctCount, commonest, examples }: ColumnProfile,
  write: (value: CellValue) => string,
): string {
  const sampleText = (value: CellValue): string =>
    typeof value === "string" ? JSON.stringify(shortened(value)) : write(value);
  const tallied = commonest.map((one) => `${sampleText(one.value)} ×${one.count}`);
  if (commonest.length === distinctCount && distinctCount > 1) return `values: ${tallied.join(", ")}`;
  if (min !== undefined && max !== undefined) return "";
  if (distinctCount === 1) return `always ${sampleText(examples[0])}`;
  const variety = distinctCount === undefined ? "many" : distinctCount === count ? "all" : distinctCount;
  if (tallied.length > 0) return `${variety} different, commonest: ${tallied.slice(0, SAMPLES_OF_MANY).join(", ")}`;
  return `${variety} different${examples.length > 0 ? `, such as ${examples.map(sampleText).join(", ")}` : ""}`;
}
