import { oneLine } from "../../render/clean-text.js";
import { namingColumn } from "./naming-column.js";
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
  /** Those, and then the column that names the row if they do not. */
  readonly columns: readonly number[];
  /** One for each of `columns`. */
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
    const naming = namingColumn(frame, count);
    this.columns = [...headers.slice(0, count).keys(), ...(naming === undefined ? [] : [naming])];
    this.headers = frame.shorten(
      this.columns.map((at) => headers[at]),
      HEADERS_SHARE,
    );
  }

  /** Not escaped, and shortened if they are long. */
  of(entry: number): string[] {
    const texts = this.frame.table.rows.labels(entry, (this.columns.at(-1) ?? -1) + 1);
    return this.frame.shorten(
      this.columns.map((at) => oneLine(texts[at])),
      LABELS_SHARE,
    );
  }
}
