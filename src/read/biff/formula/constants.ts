import type { Fields } from "../fields.js";
import { errorText } from "../values.js";
import { type TokenLookups, undecodable } from "./tokens.js";

const XlsItem = { Empty: 0x00, Number: 0x01, Text: 0x02, Boolean: 0x04, Error: 0x10 } as const;
const XlsbItem = { Number: 0x00, Text: 0x01, Boolean: 0x02, Error: 0x04 } as const;
const XLS_ITEM_BYTES = 8;

export function numberLiteral(value: number): string {
  return Number.isFinite(value) ? String(value).toUpperCase() : "#NUM!";
}

export function textLiteral(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function booleanLiteral(value: number): string {
  return value ? "TRUE" : "FALSE";
}

/** `{1,2;"a",TRUE}`, from a formula's extra data. */
export function arrayLiteral(extra: Fields, lookups: TokenLookups): string {
  const [rowCount, columnCount] = readSize(extra, lookups);
  if (columnCount === 0) throw undecodable();
  const rows: string[] = [];
  while (rows.length < rowCount) {
    const items: string[] = [];
    while (items.length < columnCount) items.push(lookups.version === 12 ? xlsbItem(extra) : xlsItem(extra, lookups));
    rows.push(items.join(","));
  }
  return `{${rows.join(";")}}`;
}

function readSize(extra: Fields, { version }: TokenLookups): [rows: number, columns: number] {
  if (version === 12) return [extra.u32(), extra.u32()];
  const columns = extra.u8();
  return version === 8 ? [extra.u16() + 1, columns + 1] : [extra.u16(), columns || 256];
}

function xlsItem(extra: Fields, lookups: TokenLookups): string {
  const type = extra.u8();
  if (type === XlsItem.Number) return numberLiteral(extra.f64());
  if (type === XlsItem.Text) return textLiteral(lookups.text(extra, lookups.version === 8 ? extra.u16() : extra.u8()));
  const [value] = extra.take(XLS_ITEM_BYTES);
  if (type === XlsItem.Boolean) return booleanLiteral(value);
  if (type === XlsItem.Error) return errorText(value);
  if (type === XlsItem.Empty) return '""';
  throw undecodable();
}

function xlsbItem(extra: Fields): string {
  const type = extra.u8();
  if (type === XlsbItem.Number) return numberLiteral(extra.f64());
  if (type === XlsbItem.Text) return textLiteral(extra.characters(extra.u16()));
  if (type === XlsbItem.Boolean) return booleanLiteral(extra.u8());
  if (type === XlsbItem.Error) return errorText(extra.take(4)[0]);
  throw undecodable();
}
