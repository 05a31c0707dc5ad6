import type { LookOperation } from "./looks/look-operation.js";

/** Text stays text, even "=1+1". ISO 8601 text such as "2025-03-01" is a date, unless the cell holds text. Null empties the cell. */
export type EditValue = string | number | boolean | Date | null;

/** Sets values, and keeps the cells' styles. It takes `value` or `values`. */
export interface SetOperation {
  readonly op: "set";
  /** "Sheet!B2", "Sheet!B2:D9", a defined name or a table's name. */
  readonly range: string;
  /** For every cell of the range. */
  readonly value?: EditValue | undefined;
  /** Rows of values, which fill the range or start at its one cell. */
  readonly values?: readonly (readonly EditValue[])[] | undefined;
}

/** One step of `editWorkbook`, as plain JSON. */
export type Operation = SetOperation | LookOperation;
