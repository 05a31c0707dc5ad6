import type { Rect } from "../model/address.js";
import type { Warning } from "../model/warnings.js";
import type { Layout } from "../options/layout.js";

/** All that the page shows. It travels inside the page, as JSON. */
export interface ViewData {
  readonly name: string;
  readonly maxTokens: number;
  readonly tokenizer: string;
  readonly isMarkdown: boolean;
  /** What the page was made with, under the sheets' exact names. A user's marks are added to it. */
  readonly layout: Layout;
  readonly warnings: readonly Warning[];
  readonly sheets: readonly ViewSheet[];
}

export interface ViewSheet {
  readonly name: string;
  /** The rows that are drawn, ascending. Long runs of empty ones are left out. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** Those of them that the file hides, whether or not they were read. */
  readonly hiddenColumns: readonly number[];
  /** What the layout leaves out. */
  readonly ignored: readonly Rect[];
  readonly regions: readonly ViewRegion[];
  /** In reading order. */
  readonly cells: readonly ViewCell[];
  /** A later one lies on top of an earlier one. */
  readonly tints: readonly Tint[];
  /** Those that have a cell among the drawn. */
  readonly chunks: readonly ViewChunk[];
  /** These count the whole sheet, drawn or not. */
  readonly chunkCount: number;
  readonly tokenCount: number;
  /** A sentence for each thing that is not drawn. */
  readonly omissions: readonly string[];
}

export interface ViewRegion {
  readonly kind: "table" | "form" | "text";
  readonly rect: Rect;
  readonly headerRows: readonly number[];
  readonly confidence: number;
  /** By the option `layout`, and so not detected. */
  readonly isMarked: boolean;
}

export interface ViewCell {
  readonly row: number;
  readonly column: number;
  readonly text: string;
  readonly merge?: Rect | undefined;
  readonly align?: "center" | "right" | undefined;
  readonly bold?: true | undefined;
  readonly italic?: true | undefined;
  readonly indent?: number | undefined;
  readonly formula?: string | undefined;
  /** The comments, pictures and the like that are anchored here. */
  readonly remarks?: string | undefined;
}

export type Role = "title" | "header" | "table" | "section" | "total" | "form" | "label" | "note" | "text";

export interface Tint {
  readonly role: Role;
  readonly rect: Rect;
}

export interface ViewChunk {
  readonly id: string;
  /** From 1, over the whole workbook. */
  readonly number: number;
  readonly text: string;
  /** How many characters at the end of its text are not in the page. */
  readonly cutLength: number;
  readonly tokens: number;
  readonly metadata: Readonly<Record<string, string | number | boolean>>;
  /** Its own cells. */
  readonly rect: Rect;
  /** The other cells that it draws on: titles, header, row labels, sections and notes. */
  readonly context: readonly Rect[];
}
