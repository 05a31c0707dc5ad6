import type { Workbook } from "../model/workbook.js";
import type { Outline } from "../query/outline.js";

/** The workbooks that tools may open, by the names that a model uses. Nothing else can be reached. */
export interface AllowedWorkbooks {
  /** For the description of a tool's `workbook` argument. */
  readonly hint: string;
  /** The name that a call may leave out, where there is only one workbook. */
  readonly only?: string | undefined;
  list(filter: string): Promise<Outline>;
  open(name: string): Promise<Workbook>;
  /** Called after each tool call, to keep what it read and to free what is too much. */
  tidy(): void;
}

/** Whether a name has the parts of a filter in their order. Models write `*.xlsx` where `.xlsx` would do. */
export function passesFilter(name: string, filter: string): boolean {
  const lower = name.toLowerCase();
  let from = 0;
  return filter
    .toLowerCase()
    .split(/\*+\/?/)
    .every((part) => {
      const at = lower.indexOf(part, from);
      from = at + part.length;
      return at >= 0;
    });
}
