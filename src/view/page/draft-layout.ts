import { messageOf } from "../../model/errors.js";
import { checkLayout } from "../../options/check-layout.js";
import type { Layout, SheetLayout } from "../../options/layout.js";

/** One entry of a sheet's layout, as its fields hold it. It may be wrong while it is being typed. */
export interface DraftMark {
  kind: "table" | "form" | "ignore";
  range: string;
  /** "3-4", "3, 4" or "none"; "" to have them detected. */
  headerRows: string;
  name: string;
  title: string;
}

export const BLANK_MARK: Readonly<DraftMark> = { kind: "table", range: "", headerRows: "", name: "", title: "" };
/** A longer run of header rows is a slip of the finger, and only its ends are listed. */
const MOST_LISTED_ROWS = 50;

/** The layout that the page was made with, and what the user has marked since, on all sheets. */
export class DraftLayout {
  private readonly sheets: Map<string, DraftMark[]>;

  constructor(layout: Layout) {
    this.sheets = new Map(Object.entries(layout.sheets).map(([name, sheet]) => [name, draftsOf(sheet)]));
  }

  /** The list itself, to be changed. */
  marksOn(sheet: string): DraftMark[] {
    const marks = this.sheets.get(sheet) ?? [];
    this.sheets.set(sheet, marks);
    return marks;
  }

  /** The JSON, and what the library would say against it. */
  write(): { json: string; fault: string } {
    const entries = [...this.sheets].map(([name, marks]) => [name, marks.filter(({ range }) => range !== "")] as const);
    const filled = entries.filter(([, marks]) => marks.length > 0);
    const layout = { sheets: Object.fromEntries(filled.map(([name, marks]) => [name, sheetLayoutOf(marks)])) };
    // A break in the JSON's own strings is escaped, so this joins only lists of numbers.
    const json = JSON.stringify(layout, null, 2).replace(
      /\[\n[\d,\s]+\]/g,
      (list) => `[${JSON.parse(list).join(", ")}]`,
    );
    try {
      checkLayout(layout, "The layout");
      return { json, fault: "" };
    } catch (error) {
      return { json, fault: messageOf(error) };
    }
  }
}

export function headerRowsText(rows: readonly number[] | undefined): string {
  return rows ? rows.join(", ") || "none" : "";
}

/** What is no row's number stays text, for the check to name. */
export function headerRowsIn(text: string): (number | string)[] | undefined {
  if (text === "") return undefined;
  if (/^(?:none|0)$/i.test(text)) return [];
  return (text.match(/\d+\s*[-–:]\s*\d+|[^,\s]+/g) ?? []).flatMap((part): (number | string)[] => {
    if (!/^\d+(?:\s*[-–:]\s*\d+)?$/.test(part)) return [part];
    const [first, last = first] = part.split(/[-–:]/).map(Number);
    const length = last - first + 1;
    return length > 0 && length <= MOST_LISTED_ROWS ? Array.from({ length }, (_, at) => first + at) : [first, last];
  });
}

function draftsOf({ tables = [], forms = [], ignore = [] }: SheetLayout): DraftMark[] {
  return [
    ...tables.map(({ range, headerRows, name = "", title = "" }): DraftMark => {
      return { kind: "table", range, headerRows: headerRowsText(headerRows), name, title };
    }),
    ...forms.map(({ range, title = "" }): DraftMark => ({ ...BLANK_MARK, kind: "form", range, title })),
    ...ignore.map((range): DraftMark => ({ ...BLANK_MARK, kind: "ignore", range })),
  ];
}

function sheetLayoutOf(marks: readonly DraftMark[]): object {
  const listOf = (kind: DraftMark["kind"], write: (mark: DraftMark) => unknown): unknown[] | undefined => {
    const list = marks.filter((mark) => mark.kind === kind).map(write);
    return list.length > 0 ? list : undefined;
  };
  return {
    tables: listOf("table", ({ range, headerRows, name, title }) => ({
      range,
      headerRows: headerRowsIn(headerRows),
      name: name || undefined,
      title: title || undefined,
    })),
    forms: listOf("form", ({ range, title }) => ({ range, title: title || undefined })),
    ignore: listOf("ignore", ({ range }) => range),
  };
}
