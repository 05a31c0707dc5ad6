import type { CellValue } from "../model/cell.js";
import { oneLine } from "../render/phrase.js";
import type { ColumnProfile } from "./column-profile.js";

const LONGEST_SAMPLE = 40;
/** Where a column has more different values than are listed, a few show what they are like. */
const SAMPLES_OF_MANY = 3;

/**
 * `number, 1 to 500, sum 25050` or `text, 2 empty, values: "North" ×40, "South" ×31`
 * @param rowCount The table's data rows.
 */
export function profileText(profile: ColumnProfile, rowCount: number): string {
  const { type, count, otherTypes, min, max, sum, numberFormat } = profile;
  if (type === "empty") return type;
  const parts = [
    type === "number" && numberFormat ? `${type} shown as ${shortened(numberFormat)}` : type,
    ...Object.entries(otherTypes).map(([other, cells]) => `${cells} ${other}`),
    count < rowCount && `${rowCount - count} empty`,
    min !== undefined && max !== undefined && rangeText(min, max),
    sum !== undefined && count > 1 && `sum ${valueText(sum)}`,
    valuesText(profile),
  ];
  return parts.filter(Boolean).join(", ");
}

function rangeText(min: CellValue, max: CellValue): string {
  return min === max ? valueText(min) : `${valueText(min)} to ${valueText(max)}`;
}

function valuesText({ min, max, count, distinctCount, commonest, examples }: ColumnProfile): string {
  const counted = commonest.map((one) => `${sampleText(one.value)} ×${one.count}`);
  if (commonest.length === distinctCount && distinctCount > 1) return `values: ${counted.join(", ")}`;
  if (min !== undefined && max !== undefined) return "";
  if (distinctCount === 1) return `always ${sampleText(examples[0])}`;
  const variety = distinctCount === undefined ? "many" : distinctCount === count ? "all" : distinctCount;
  return counted.length > 0
    ? `${variety} different, commonest: ${counted.slice(0, SAMPLES_OF_MANY).join(", ")}`
    : `${variety} different, such as ${examples.map(sampleText).join(", ")}`;
}

/** A typed value for reading: a number has no float noise, and text is on one line. */
export function valueText(value: CellValue): string {
  if (typeof value === "string") return oneLine(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

function sampleText(value: CellValue): string {
  return typeof value === "string" ? JSON.stringify(shortened(value)) : valueText(value);
}

/** On one line, and cut with "…" between two characters. */
export function shortened(text: string, longest = LONGEST_SAMPLE): string {
  const line = oneLine(text);
  return line.length <= longest ? line : `${line.slice(0, longest).replace(/[\uD800-\uDBFF]$/, "")}…`;
}
