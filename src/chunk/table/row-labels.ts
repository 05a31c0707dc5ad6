import { oneLine } from "../../render/clean-text.js";
import type { TableFrame } from "./table-frame.js";

/** What the headers of the repeated columns may take of the budget, and what one row's labels may. */
const HEADERS_SHARE = 1 / 4;
const LABELS_SHARE = 1 / 4;
/** The bars and dashes of one more column, in the header and in a row. */
const TOKENS_A_COLUMN = 6;

/** The columns that are repeated to say which row this is, when a row is split over several chunks. */
export class RowLabels {
  /** The table's first so many columns. */
  readonly count: number;
  readonly headers: readonly string[];

  constructor(private readonly frame: TableFrame) {
    const { headers, block } = frame.table;
    const { budget } = frame.rules;
    const wanted = Math.min(block.labelColumnCount, headers.length - 1);
    let count = 0;
    for (let cost = 0; count < wanted; count++) {
      cost += budget.estimate(headers[count]) + TOKENS_A_COLUMN;
      if (count > 0 && cost > budget.max * HEADERS_SHARE) break;
    }
    this.count = count;
    this.headers = frame.shorten(headers.slice(0, count), HEADERS_SHARE);
  }

  /** Not escaped, and shortened if they are long. */
  of(entry: number): string[] {
    return this.frame.shorten(this.frame.table.rows.labels(entry, this.count).map(oneLine), LABELS_SHARE);
  }
}
