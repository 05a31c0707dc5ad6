import type { Region } from "../layout/regions.js";
import { GRID_COLUMNS, LAST_COLUMN, overlap, parseRange, type Rect } from "../model/address.js";
import { SheetchunkError } from "../model/errors.js";
import { showValue } from "../model/show-value.js";
import type { Layout } from "./layout.js";

/** A `SheetLayout` that has passed its checks. */
export interface SheetMarks {
  readonly blocks: readonly MarkedBlock[];
  readonly ignored: readonly Rect[];
}

export interface MarkedBlock {
  readonly kind: "table" | "form";
  /** As the caller wrote it. */
  readonly range: string;
  /** The range, from the first header row down. */
  readonly rect: Rect;
  readonly headerRows?: readonly number[] | undefined;
  readonly name?: string | undefined;
  readonly title?: string | undefined;
}

const KEYS = { table: ["range", "headerRows", "name", "title"], form: ["range", "title"] };
/** A region may be handed back with these. Anywhere else they are refused, as nothing would come of them. */
const KEYS_OF_REGIONS: Readonly<Record<keyof Region, true>> = {
  kind: true,
  range: true,
  title: true,
  subtitles: true,
  name: true,
  headerRows: true,
  columns: true,
  sectionRows: true,
  totalRows: true,
  notes: true,
  confidence: true,
  role: true,
};

/** A value of a layout, with the way to it, so that an error can say where the fault is. */
class Entry {
  constructor(
    readonly value: unknown,
    private readonly subject: string,
    readonly path = "",
  ) {}

  fault(reason: string): SheetchunkError {
    return new SheetchunkError(
      "INVALID_OPTION",
      `${this.subject} is wrong${this.path && ` at ${this.path}`}: ${reason}.`,
    );
  }

  mustBe(expected: string): SheetchunkError {
    return this.fault(
      `it must be ${expected}, not ${Array.isArray(this.value) ? "the list " : ""}${showValue(this.value)}`,
    );
  }

  /** @param example An object of the wanted kind. */
  keys(example: string): string[] {
    if (Object.prototype.toString.call(this.value) !== "[object Object]") {
      throw this.mustBe(`an object such as ${example}`);
    }
    return Object.keys(this.value as object).filter((key) => this.field(key).value !== undefined);
  }

  refuseOthers(keys: readonly string[], known: readonly string[]): void {
    const other = keys.find((key) => !known.includes(key));
    if (other !== undefined) throw this.fault(`there is no key ${showValue(other)}. The keys are ${known.join(", ")}`);
  }

  field(key: string): Entry {
    const step = /^[A-Za-z]+$/.test(key) ? `${this.path && "."}${key}` : `[${showValue(key)}]`;
    return new Entry((this.value as Record<string, unknown>)[key], this.subject, this.path + step);
  }

  /** None if it is absent. */
  items(expected: string): Entry[] {
    if (this.value === undefined) return [];
    if (!Array.isArray(this.value)) throw this.mustBe(`a list of ${expected}`);
    return Array.from(this.value, (item, at) => new Entry(item, this.subject, `${this.path}[${at}]`));
  }

  /** An empty text says nothing, as in a region without a title. */
  text(): string | undefined {
    if (this.value !== undefined && typeof this.value !== "string") throw this.mustBe("a string");
    return this.value?.trim() || undefined;
  }

  rect(): Rect {
    const rect = typeof this.value === "string" ? parseRange(this.value) : undefined;
    if (rect && (rect.right <= GRID_COLUMNS || rect.right === LAST_COLUMN)) return rect;
    throw this.mustBe(`a range such as "A3:F40", "A:F" or "3:40", without a sheet's name`);
  }
}

/**
 * Refuses all that can be seen to be wrong without the workbook.
 * @param subject What an error calls the layout.
 */
export function checkLayout(layout: unknown, subject = "The option layout"): asserts layout is Layout {
  const whole = new Entry(layout, subject);
  const example = '{ "Budget": { "tables": [{ "range": "A3:F40" }] } }';
  whole.refuseOthers(whole.keys(`{ "sheets": ${example} }`), ["sheets"]);
  const sheets = whole.field("sheets");
  const names = new Set<string>();
  for (const sheet of sheets.keys(example)) marksIn(sheets.field(sheet), names);
}

/** @param names Those that other sheets' tables have, in lower case. This sheet's are added. */
export function checkedMarks(sheetLayout: unknown, sheet: string, names = new Set<string>()): SheetMarks {
  return marksIn(new Entry(sheetLayout, `The layout of the sheet ${JSON.stringify(sheet)}`), names);
}

function marksIn(sheet: Entry, names: Set<string>): SheetMarks {
  sheet.refuseOthers(sheet.keys('{ "tables": [{ "range": "A3:F40" }] }'), ["tables", "forms", "ignore"]);
  const blocks: MarkedBlock[] = [];
  for (const kind of ["table", "form"] as const) {
    for (const entry of sheet.field(`${kind}s`).items(`${kind}s`)) {
      const block = blockIn(entry, kind);
      const other = blocks.find(({ rect }) => overlap(rect, block.rect));
      if (other) throw entry.fault(`${block.range} overlaps the ${other.kind} ${other.range}`);
      const name = block.name?.toLowerCase();
      if (name && names.has(name)) throw entry.fault(`another table has the name ${showValue(block.name)}`);
      if (name) names.add(name);
      blocks.push(block);
    }
  }
  const ranges = sheet.field("ignore").items("ranges");
  return { blocks, ignored: ranges.map((range) => range.rect()) };
}

function blockIn(entry: Entry, kind: MarkedBlock["kind"]): MarkedBlock {
  const keys = entry.keys('{ "range": "A3:F40" }');
  const isRegion = keys.includes("kind") && keys.includes("confidence");
  entry.refuseOthers(isRegion ? keys.filter((key) => !Object.hasOwn(KEYS_OF_REGIONS, key)) : keys, KEYS[kind]);
  const range = entry.field("range");
  const block = { kind, rect: range.rect(), range: String(range.value).trim(), title: entry.field("title").text() };
  if (kind === "form") return block;
  const headerRows = headerRowsIn(entry.field("headerRows"), block);
  const rect = { ...block.rect, top: headerRows?.[0] ?? block.rect.top };
  return { ...block, rect, headerRows, name: entry.field("name").text()?.replace(/\s+/g, " ") };
}

function headerRowsIn(entry: Entry, { range, rect }: MarkedBlock): number[] | undefined {
  if (entry.value === undefined) return undefined;
  const rows = entry.items(`the sheet's row numbers, such as [${rect.top}]`).map((item) => {
    if (!Number.isInteger(item.value)) throw item.mustBe("a row's number");
    const row = item.value as number;
    if (row >= rect.top && row <= rect.bottom) return row;
    throw entry.fault(`row ${row} is outside ${range}. Rows have the numbers that the sheet shows`);
  });
  return rows.sort((a, b) => a - b);
}
