/** A style is an index into these. Style 1 is also bold. */
export const FORMATS = ["General", "General", "yyyy\\-mm\\-dd", '"$"#,##0.00', "0.0%"];
export const Style = { plain: 0, header: 1, date: 2, money: 3, percent: 4 } as const;

export interface StyledCell {
  readonly value: string | number | boolean;
  readonly style: number;
  /** It holds the ledger's one formula, F*G*(1-H) of its own row. */
  readonly isTotal?: boolean;
}

export type Cell = StyledCell | StyledCell["value"] | null;

export interface Sheet {
  readonly name: string;
  readonly height: number;
  readonly width: number;
  /** Asked once for each row, in order, from 1. */
  row(row: number): Cell[];
  readonly merges?: readonly string[];
  readonly hasInlineStrings?: boolean;
}

export function styled(cell: NonNullable<Cell>): StyledCell {
  return typeof cell === "object" ? cell : { value: cell, style: Style.plain };
}

export function* rowsOf(sheet: Sheet): Generator<[row: number, cells: Cell[]]> {
  for (let row = 1; row <= sheet.height; row++) yield [row, sheet.row(row)];
}

export function headerRow(names: readonly string[]): Cell[] {
  return names.map((value) => ({ value, style: Style.header }));
}

/** A sheet of one table. */
export function table(names: readonly string[], rows: number, body: (row: number) => Cell[]): Sheet {
  return {
    name: "Data",
    height: rows + 1,
    width: names.length,
    row: (row) => (row === 1 ? headerRow(names) : body(row)),
  };
}

/** Gives each text its index, in the order of first use. */
export class SharedStrings extends Map<string, number> {
  indexOf(text: string): number {
    if (!this.has(text)) this.set(text, this.size);
    return this.get(text) as number;
  }
}

/** What a spreadsheet program shows, for the formats that store it. */
export function shownText({ value, style }: StyledCell): string {
  if (typeof value !== "number") return typeof value === "string" ? value : String(value).toUpperCase();
  if (style === Style.date) return new Date(Date.UTC(1899, 11, 30 + value)).toISOString().slice(0, 10);
  if (style === Style.money) return `$${value.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ",")}`;
  return style === Style.percent ? `${(value * 100).toFixed(1)}%` : String(value);
}
