import type { CellValue } from "../../model/cell.js";
import type { PivotTable } from "../../model/pivot-table.js";

export type TraceDirection = "precedents" | "dependents";

/** A cell or a range in a trace. What does not apply is absent. */
export interface TraceNode {
  /** "Summary!C9", "Orders!I2:I41", or a reference to another workbook as it is written. */
  readonly reference: string;
  /** The defined name or structured reference that links it to the node above. */
  readonly through?: string;
  /** From the sheet's headers and labels: "Revenue (2024)". */
  readonly label?: string;
  /** Of one cell, typed as in a `Cell`; null if it is empty. */
  readonly value?: CellValue | null;
  /** Of one cell, as the sheet shows it. */
  readonly text?: string;
  /** Of a range: its filled cells. */
  readonly cellCount?: number;
  /** Without "=". A range has one if all its cells share it, as it reads in the first. */
  readonly formula?: string;
  /** The whole run of cells that hold copies of its formula, where there are two or more: "Orders!I2:I41". */
  readonly copiedOver?: string;
  /** Of a range without a single formula: the runs of formulas in it, and up to 5 numbers typed among them. */
  readonly parts?: readonly TraceNode[];
  /** Its precedents or its dependents. */
  readonly links?: readonly TraceNode[];
  /** The pivot table that it is part of, or takes in. Its source counts as a precedent. */
  readonly pivotTable?: PivotTable;
  /** Why it is not followed further. */
  readonly end?: TraceEnd;
  /** Its formula calls OFFSET or INDIRECT, and may read cells that it does not name. */
  readonly isIndirect?: true;
}

/**
 * - depth: it has links, past the depth asked for.
 * - limit: the trace has reached `maxNodes`.
 * - repeated: it is followed elsewhere in the trace.
 * - external: it is in another workbook.
 * - hidden: it is on a hidden sheet, and `includeHidden` is not set.
 */
export type TraceEnd = "depth" | "limit" | "repeated" | "external" | "hidden";

export interface Trace {
  readonly direction: TraceDirection;
  readonly root: TraceNode;
  /** Nodes were left out for `maxNodes`. */
  readonly truncated: boolean;
  /** For dependents: formulas with OFFSET or INDIRECT, which may depend on the cell without naming it. */
  readonly indirectFormulas?: readonly string[];
}
