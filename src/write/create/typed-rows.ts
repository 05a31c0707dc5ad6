import { EVERYWHERE } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { SIGNIFICANT_DIGITS } from "../../model/format/general.js";
import { DEFAULT_LIMITS } from "../../model/limits.js";
import { SheetBuilder } from "../../model/sheet-builder.js";
import type { SheetData } from "../../model/sheet-data.js";
import { PLAIN_STYLE, StyleTable } from "../../model/style.js";
import { ColumnSurvey } from "../../read/text/column-survey.js";
import { ValueTyper } from "../../read/text/value-typer.js";
import type { WriteContext } from "./input.js";
import type { MarkdownCell } from "./markdown.js";
import { DURATION_FORMAT, dateOfSerial, SMALLEST_INEXACT, Styled, TIME_FORMAT } from "./values.js";

type TypedValue = string | number | boolean | Styled | undefined;

/** What stands before the digits, the digits, and what follows them. */
const NUMBER_PARTS = /^(\D*?)([.,]?\d(?:[\d.,'’\s]*\d)?)(\D*)$/;
const SIGNS = /[-+\u2212\u2013()]/g;

/** A Markdown table's rows, with the values that the same text would have in a CSV file. */
export async function* typedMarkdownRows(
  name: string,
  rows: readonly MarkdownCell[][],
  context: WriteContext,
): AsyncGenerator<TypedValue[]> {
  const info = { name, index: 0, state: "visible" } as const;
  const builder = new SheetBuilder({ info, styles: new StyleTable(), dateSystem: 1900, limits: DEFAULT_LIMITS });
  const survey = new ColumnSurvey(context, ".");
  for (const cells of rows.slice(1)) for (const [at, { text }] of cells.entries()) survey.add(at + 1, text);
  const typer = new ValueTyper(builder, survey.conclude(), context);
  for (let row = 1; row < rows.length; row++) {
    for (const [at, { text }] of rows[row].entries()) typer.add(row + 1, at + 1, text, PLAIN_STYLE);
  }
  const sheet = await builder.take();
  for (const warning of sheet.facts.warnings) context.onWarning(warning);
  yield rows[0].map(({ text }) => text);
  for (let row = 2; row <= rows.length; row++) {
    const values: TypedValue[] = [];
    sheet.cells.forEach({ ...EVERYWHERE, top: row, bottom: row }, (cell, _, column) => {
      const { value, format, written } = typedValue(sheet, cell);
      values[column - 1] = new Styled(value, format, written, rows[row - 1][column - 1].isBold);
    });
    yield values;
  }
}

/** The rows of a text file, as the reader types them. The first that is filled has the headers, which stay text. */
export async function* typedFileRows(batches: AsyncIterable<SheetData>): AsyncGenerator<TypedValue[]> {
  let headerRow: number | undefined;
  let last = 0;
  const rows: TypedValue[][] = [];
  for await (const batch of batches) {
    batch.cells.forEach(EVERYWHERE, (cell, row, column) => {
      headerRow ??= row;
      for (last ||= row - 1; last < row; last++) rows.push([]);
      const typed = typedValue(batch, cell);
      rows[rows.length - 1][column - 1] = row === headerRow ? (typed.written ?? typed.value) : typed;
    });
    // The last row may go on in the next batch.
    for (const row of rows.splice(0, rows.length - 1)) yield row;
  }
  yield* rows;
}

function typedValue(sheet: SheetData, cell: number): Styled {
  const kind = sheet.cells.kinds[cell];
  const value = sheet.cells.values[cell];
  if (kind === Kind.Text || kind === Kind.Error) return new Styled(sheet.string(value), undefined);
  const written = sheet.text(cell);
  if (kind === Kind.Boolean) return new Styled(value !== 0, undefined, written);
  if (kind === Kind.Number && !losesDigits(value, written)) return new Styled(value, formatOf(written, value), written);
  if (kind === Kind.Time) return new Styled(value, /:.*:/.test(written) ? TIME_FORMAT : "hh:mm", written);
  if (kind === Kind.Duration && value >= 0) return new Styled(value, DURATION_FORMAT, written);
  // A day before 1900 and a negative duration would show as ####.
  return (kind === Kind.Date && dateOfSerial(value, written)) || new Styled(written, undefined);
}

function losesDigits(value: number, written: string): boolean {
  return Math.abs(value) >= SMALLEST_INEXACT && !/\de/i.test(written);
}

/** The format that shows a number as it was written, so that neither "%" nor a currency is lost: "$5.00" → "$"#,##0.00 */
function formatOf(written: string, value: number): string | undefined {
  const [, before, digits, after] = NUMBER_PARTS.exec(written.normalize("NFKC")) ?? [];
  if (!digits) return undefined;
  const isPercent = after.includes("%");
  const size = Math.abs(value) * (isPercent ? 100 : 1);
  // Only the value tells whether the mark in "1,234" is before decimals.
  const all = Number(digits.replace(/\D/g, ""));
  const tail = /[.,](\d+)$/.exec(digits)?.[1].length ?? 0;
  const decimals = Math.abs(all / 10 ** tail - size) <= Math.abs(all - size) ? tail : 0;
  const [prefix, suffix] = [
    before.replace(SIGNS, "").trimStart(),
    after.replace(SIGNS, "").replace(/\s?%/, "").trimEnd(),
  ];
  const isGrouped = prefix !== "" || suffix !== "" || /\D/.test(digits.slice(0, decimals ? -decimals - 1 : undefined));
  const isLongFraction = decimals > 0 && digits.length > SIGNIFICANT_DIGITS;
  if (isLongFraction && !isGrouped && !isPercent) return undefined;
  const places = decimals > 0 ? `.${"0".repeat(Math.min(decimals, SIGNIFICANT_DIGITS))}` : "";
  const code = `${prefix && `"${prefix}"`}${isGrouped ? "#,##0" : "0"}${places}${isPercent ? "%" : ""}${suffix && `"${suffix}"`}`;
  if (before.includes("(")) return `${code};(${code})`;
  return before.includes("+") ? `+${code};-${code};${code}` : code;
}
