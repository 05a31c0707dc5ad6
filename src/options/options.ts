import type { Limits } from "../model/limits.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Warning } from "../model/warnings.js";
import type { DescribePicture } from "./describe-picture.js";
import type { Layout, LayoutFunction } from "./layout.js";

export interface Progress {
  /** The sheet being read. */
  readonly sheet: string;
  /** How much of the call's reading is done, from 0 to 1. */
  readonly share: number;
}

/** How a file is opened. */
export interface OpenOptions {
  /** The file's name, for bytes and streams. It is used in headings, metadata and errors, never to tell the format. */
  readonly name?: string | undefined;
  readonly password?: string | undefined;
  /** Of a text file, such as "windows-1252" or "shift_jis". Default: detected. */
  readonly encoding?: string | undefined;
  /** Of a CSV file. Default: detected. */
  readonly delimiter?: string | undefined;
  /** What encloses the fields of a CSV file. With "none", every quote is text. Default: detected. */
  readonly quote?: '"' | "'" | "none" | undefined;
  /** How a CSV file writes a quote inside quotes: twice, or after a backslash. Default: detected. */
  readonly quoteEscape?: "double" | "backslash" | undefined;
  /** Of numbers that are written as text, as in a CSV file. Default: decided for each column, which stays text if nothing settles it. */
  readonly decimalSeparator?: "." | "," | undefined;
  /** Of dates that are written as text, such as 03/04/21. Default: decided for each column, as `decimalSeparator` is. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd" | undefined;
  /** Which formulas are calculated: those saved without a result ("missing", the default), "never" or "all". */
  readonly calculate?: "missing" | "never" | "all" | undefined;
  /**
   * What TODAY and NOW give: "2025-03-01", or "2025-03-01T09:30" with a time. Results that depend on them are calculated
   * again. Default: their saved results stand, and those without one are declined. The clock is never read.
   */
  readonly today?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Stops the call with the error ABORTED. */
  readonly signal?: AbortSignal | undefined;
  /** Without it, a call's warnings are summed up in one line on the console's error stream. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Names, indexes from 0, or a test. A hidden sheet that is named or numbered is read. */
type SheetChoice = string | number | readonly (string | number)[] | ((sheet: SheetInfo) => boolean);

export interface HiddenChoice {
  /** Default: true, as hidden rows are mostly filters and folded groups. */
  readonly rows?: boolean | undefined;
  /** Default: true, with a warning. */
  readonly columns?: boolean | undefined;
  /** Default: false. */
  readonly sheets?: boolean | undefined;
}

/** Which cells are read. */
export interface ReadOptions extends OpenOptions {
  /** Default: all visible sheets. */
  readonly sheets?: SheetChoice | undefined;
  /** "A1:F40", "Sales!A1:F40", a defined name or a table's name. It is read as one table. Default: everything. */
  readonly range?: string | undefined;
  /** `true` or `false` sets all three. */
  readonly includeHidden?: boolean | HiddenChoice | undefined;
  /** "display" (the default) for numbers as the sheet shows them, or "raw" for numbers without their format. */
  readonly values?: "display" | "raw" | undefined;
}

export interface TextOptions extends ReadOptions {
  /** How many of each table's first rows are its header; 0 for none. Default: detected. */
  readonly headerRowCount?: number | undefined;
  /** Tables, forms and ranges to ignore, by sheet; or a function that gives each sheet's. The rest is detected. */
  readonly layout?: Layout | LayoutFunction | undefined;
  /** With "explain", the text also says what formulas are: `Total = Quantity * Unit price`. Default: "metadata". */
  readonly formulas?: "metadata" | "explain" | undefined;
  /** Gets each image once, and gives a caption that goes where the picture is. Default: its alternative text alone. */
  readonly describePicture?: DescribePicture | undefined;
}

/** For calls that find tables and work on their values, rather than write them out. */
export type TableOptions = Omit<TextOptions, "values" | "formulas" | "describePicture">;

export interface IdentityOptions {
  /** Which workbook this is, for ids. Default: the path as given, or else a hash of the content. */
  readonly sourceId?: string | undefined;
  /** Your own keys, added to each result's metadata. */
  readonly metadata?: Readonly<Record<string, string | number | boolean | undefined>> | undefined;
}

export interface DocumentOptions extends TextOptions, IdentityOptions {
  /** "markdown" (the default), "text" for tab-separated rows, or "records" for `Header: value` pairs. */
  readonly format?: "markdown" | "text" | "records" | undefined;
}

export interface ChunkOptions extends DocumentOptions {
  /** A hard bound on each chunk's whole text. Default: 512. */
  readonly maxTokens?: number | undefined;
  /** A second bound, on a chunk's rows of data; 1 gives a chunk a row. Default: none. */
  readonly maxRows?: number | undefined;
  /** A tiktoken encoding, an OpenAI model's name, or a function that counts. Default: "cl100k_base". */
  readonly tokenizer?: string | ((text: string) => number) | undefined;
  /** Opens each chunk's heading; "" for nothing. Default: the file's name without its extension. */
  readonly context?: string | undefined;
  /** "packed" (the default) fills each chunk. With "stable", an edit changes only the chunks near it. */
  readonly boundaries?: "packed" | "stable" | undefined;
  /**
   * Adds a chunk for each long table, with its size, columns, totals and name in SQL. Every chunk's metadata then has
   * `isSummary`. Default: false.
   */
  readonly summaries?: boolean | undefined;
}
