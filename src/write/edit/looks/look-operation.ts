import type { Style } from "../../style.js";

interface OnRange<Op extends string> {
  readonly op: Op;
  /** "Sheet!B2", "Sheet!B2:D9", "Sheet!B:D", "Sheet!2:9", a defined name or a table's name. */
  readonly range: string;
}

/** Changes the keys that `style` has. Each cell keeps the rest of its own style. */
export interface StyleOperation extends OnRange<"style"> {
  readonly style: Style;
}

/** Sets the width of the range's columns. */
export interface WidthOperation extends OnRange<"width"> {
  /** In characters. Default: each column is fitted to its cells in the range. */
  readonly width?: number | undefined;
}

/** Sets the height of the range's rows. */
export interface HeightOperation extends OnRange<"height"> {
  /** In points. */
  readonly height: number;
}

/** Hides or shows whole rows or columns. */
export type HideOperation = OnRange<"hide" | "unhide">;

/** `merge` is refused if any cell but the first is filled. `unmerge` parts each merge that the range touches. */
export type MergeOperation = OnRange<"merge" | "unmerge">;

/** Keeps the first rows and columns in view. */
export interface FreezeOperation {
  readonly op: "freeze";
  readonly sheet: string;
  readonly rows?: number | undefined;
  readonly columns?: number | undefined;
}

export interface UnfreezeOperation {
  readonly op: "unfreeze";
  readonly sheet: string;
}

/** Declares a table, whose headers are the range's first row. */
export interface TableOperation extends OnRange<"table"> {
  /** Default: "Table1", or the next that is free. */
  readonly name?: string | undefined;
}

/** Defines a name for the whole workbook, or gives one a new meaning. It takes `range` or `formula`. */
export interface NameOperation {
  readonly op: "name";
  readonly name: string;
  readonly range?: string | undefined;
  /** Its references name their sheet, and are fixed as if they had "$". */
  readonly formula?: string | undefined;
}

export interface RemoveNameOperation {
  readonly op: "removeName";
  readonly name: string;
}

export interface LinkOperation extends OnRange<"link"> {
  /** An http, https or mailto address, or "#Sheet!A1" for a place in the workbook. */
  readonly url: string;
  /** Default: what the cell holds, or the address if it is empty. */
  readonly text?: string | undefined;
}

/** Puts a note on a cell, in place of the one that it has. */
export interface CommentOperation extends OnRange<"comment"> {
  readonly text: string;
  readonly author?: string | undefined;
}

/** Gives cells a drop-down list, in place of their validation. It takes `items` or `source`. */
export interface DropdownOperation extends OnRange<"dropdown"> {
  readonly items?: readonly string[] | undefined;
  /** One row or column of cells that hold the items. */
  readonly source?: string | undefined;
}

/** Adds a rule, ahead of those that are there. It takes `formula` and `style`, or `colors`, or `bar`. */
export interface ConditionalFormatOperation extends OnRange<"conditionalFormat"> {
  /** The condition, as it reads for the range's first cell: "=B2>100". */
  readonly formula?: string | undefined;
  readonly style?: Style | undefined;
  /** A scale of two or three colours, from the lowest value to the highest. */
  readonly colors?: readonly string[] | undefined;
  /** The colour of data bars. */
  readonly bar?: string | undefined;
}

/** Takes one kind of thing off the range's cells. */
export interface RemoveOperation extends OnRange<"remove"> {
  readonly what: "comment" | "link" | "dropdown" | "conditionalFormat";
}

/** Lays a picture over the sheet, from the range's first cell. */
export interface PictureOperation extends OnRange<"picture"> {
  /** A PNG, JPEG or GIF file, as bytes, base64 or a data URL. */
  readonly image: string | Uint8Array;
  /** Its alternative text. */
  readonly description: string;
  /** In pixels. Default: its own. The height follows. */
  readonly width?: number | undefined;
}

/** Ticks or clears the checkbox at a cell, or adds one if there is none. */
export interface CheckboxOperation extends OnRange<"checkbox"> {
  /** Default: false. */
  readonly checked?: boolean | undefined;
  /** The label. Where a cell has several checkboxes, it says which is meant. */
  readonly text?: string | undefined;
}

/** Lays a text box over the range, or one of a usual size from its one cell. */
export interface TextBoxOperation extends OnRange<"textBox"> {
  readonly text: string;
}

/** Charts a range, which has headers in its first row and categories in its first column. */
export interface ChartOperation extends OnRange<"chart"> {
  readonly type: "column" | "bar" | "line" | "area" | "pie" | "doughnut" | "scatter";
  readonly title?: string | undefined;
  /** The cell at its top left, or the range that it covers. Default: right of the sheet's cells, below other charts. */
  readonly position?: string | undefined;
  /** For column, bar, line and area charts. */
  readonly stacked?: boolean | undefined;
  /** Default: "columns", unless there is only one row under the headers. */
  readonly seriesIn?: "columns" | "rows" | undefined;
}

export type LookOperation =
  | StyleOperation
  | WidthOperation
  | HeightOperation
  | HideOperation
  | MergeOperation
  | FreezeOperation
  | UnfreezeOperation
  | TableOperation
  | NameOperation
  | RemoveNameOperation
  | LinkOperation
  | CommentOperation
  | DropdownOperation
  | ConditionalFormatOperation
  | RemoveOperation
  | PictureOperation
  | CheckboxOperation
  | TextBoxOperation
  | ChartOperation;
