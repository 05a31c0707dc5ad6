import type { Pausable } from "../../model/pausable.js";
import type { RecordTable } from "../../render/record-table.js";
import { doubtfulBlanks, mergedAmounts, spreadAmounts, totalsInRecords } from "./cell-doubts.js";
import type { Doubt } from "./doubt.js";
import { Overlaps } from "./overlaps.js";
import { doubtfulSections, hasNumbers, recordsNamedTotal, unprovenTotals } from "./row-doubts.js";
import { struckOut } from "./struck-doubts.js";
import { TotalCheck } from "./total-check.js";
import { mixedUnits } from "./unit-doubts.js";

/** So many columns of figures are enough to show that a row is a total. */
const COLUMNS_TRIED = 8;
/** A fault of one column is often in all. */
const MOST_OF_A_KIND = 3;

type CheckFindings = Pick<TotalCheck, "mismatches" | "matched" | "isConfirmed">;

/** All that could make a number from a table's records wrong. Each part is worked out when it is first asked for. */
export class TableDoubts {
  private readonly checks = new Map<number, CheckFindings | undefined>();
  private readonly sums = new Map<number, Doubt[]>();
  private overlaps: Overlaps | undefined;
  private named: Doubt[] | undefined;
  private struckOut: Doubt[] | undefined;

  constructor(private readonly table: RecordTable) {}

  /** About the rows that are no records. */
  leftOut(): Doubt[] {
    const { table } = this;
    let tried: number[] | undefined;
    const addsUp = (entry: number): boolean => {
      tried ??= this.figureColumns().slice(0, COLUMNS_TRIED);
      return tried.some((at) => this.check(at)?.matched.has(entry));
    };
    return [...unprovenTotals(table, addsUp), ...doubtfulSections(table)];
  }

  /** About the cells of a column that may be empty, or filled, in error. */
  emptied(at: number): Doubt[] {
    const { table } = this;
    return [...doubtfulBlanks(table, at), ...mergedAmounts(table, at), ...totalsInRecords(table, at)];
  }

  /** About the sum of a column, where the sheet itself shows something amiss. */
  contradicted(at: number): Doubt[] {
    const check = this.check(at);
    if (check?.isConfirmed) return mixedUnits(this.table, at);
    return [...(check?.mismatches ?? []), ...this.namedTotals(), ...mixedUnits(this.table, at)];
  }

  /** Whether a total of the sheet's own agrees with the sum of all of a column's records. */
  isConfirmed(at: number): boolean {
    return this.check(at)?.isConfirmed ?? false;
  }

  namedTotals(): Doubt[] {
    this.named ??= recordsNamedTotal(this.table);
    return this.named;
  }

  /** About the sum of a column, where rows may hold one another's figures. */
  overlapping(at: number): Doubt[] {
    if (this.check(at)?.isConfirmed) return [];
    this.overlaps ??= new Overlaps(this.table);
    return this.overlaps.in(at);
  }

  /** About the records that are struck out, and such values in one column or in any. */
  struck(at?: number): Doubt[] {
    this.struckOut ??= struckOut(this.table);
    return this.struckOut.filter((doubt) => at === undefined || (doubt.at ?? at) === at);
  }

  /** All about the sum of a column over the whole table. */
  ofSum(at: number): Doubt[] {
    if (!this.sums.has(at)) this.sums.set(at, [...this.contradicted(at), ...this.overlapping(at), ...this.struck(at)]);
    return this.sums.get(at) as Doubt[];
  }

  /** About a sum across columns. */
  spread(at: number): Doubt[] {
    return spreadAmounts(this.table, at);
  }

  /**
   * What is worth telling whoever takes all of the records.
   * @param areAdded Their columns are added up. Otherwise only what the records themselves hide is told.
   */
  *ofRecords(areAdded = false): Pausable<Doubt[]> {
    const doubts = new Map(this.struck().map((doubt) => [doubt.message, doubt]));
    for (const at of this.table.keys.keys()) {
      for (const doubt of this.emptied(at)) doubts.set(doubt.message, doubt);
      yield;
    }
    for (const at of this.figureColumns()) {
      const isHidden = ({ otherwise }: Doubt): boolean => otherwise.kind !== "byUnit" || !otherwise.isStated;
      for (const doubt of areAdded ? this.ofSum(at) : this.contradicted(at).filter(isHidden))
        doubts.set(doubt.message, doubt);
      yield;
    }
    const all = [...doubts.values()];
    const codes = [...new Set(all.map(({ code }) => code))];
    return codes.flatMap((code) => all.filter((doubt) => doubt.code === code).slice(0, MOST_OF_A_KIND));
  }

  private figureColumns(): number[] {
    const { keys, block } = this.table;
    return [...keys.keys()].filter((at) => (at > 0 || block.columns.length === 1) && hasNumbers(this.table, at));
  }

  private check(at: number): CheckFindings | undefined {
    if (!this.checks.has(at)) {
      // Only the findings are kept, as a check holds arrays as long as the table.
      const check = TotalCheck.hasTotals(this.table, at) ? new TotalCheck(this.table, at) : undefined;
      this.checks.set(
        at,
        check && { mismatches: check.mismatches, matched: check.matched, isConfirmed: check.isConfirmed },
      );
    }
    return this.checks.get(at);
  }
}
