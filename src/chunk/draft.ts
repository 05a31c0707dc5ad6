import type { TableBlock } from "../layout/blocks.js";
import type { Rect } from "../model/address.js";
import type { Markup } from "../render/markup.js";
import type { Boundaries } from "./boundaries.js";
import type { Budget, Counted } from "./budget.js";

/** How chunks are cut, for a whole call. */
export interface ChunkRules {
  readonly budget: Budget;
  readonly markup: Markup;
  readonly maxRows: number;
  readonly boundaries: Boundaries;
}

/** What a chunk is part of. */
export interface Subject {
  readonly kind: "table" | "form" | "text";
  readonly title: string;
  readonly table?: TableBlock;
  /** What each of the table's chunks starts with. */
  readonly opening?: string;
  /** The labels that its first row sits under, from the outermost. */
  readonly section?: readonly string[];
  readonly columns?: readonly string[];
}

/** A chunk that fits its budget, before it has an id and metadata. */
export interface Draft extends Counted {
  readonly subject: Subject;
  /** Its own cells, without what it repeats. */
  readonly rect: Rect;
  /** Of a draft with rows of a table: where they stand in its text. */
  readonly gridIn?: (text: string) => DraftGrid | undefined;
}

/** The places on the sheet of what a chunk shows as a table. */
export interface DraftGrid {
  /** Where the header starts in the text, and where the first row does. */
  readonly headerAt: number;
  readonly rowsAt: number;
  /** Escaped. */
  readonly headers: readonly string[];
  readonly columns: readonly number[];
  /** One for each line from the first row on. Undefined for a parent's label, which is only repeated. */
  readonly rows: readonly (number | undefined)[];
}

/** Joins the parts of a chunk that are not empty, with a blank line between them. */
export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join("\n\n");
}
