import { LAST_COLUMN } from "../../model/address.js";
import { type DateOrder, readDate } from "./written-date.js";
import { type DecimalSeparator, isDigitCode, readNumber } from "./written-number.js";

/** How a column writes its values. Undefined where nothing settles it. */
export interface ColumnHabits {
  readonly decimalSeparator: DecimalSeparator | undefined;
  readonly dateOrder: DateOrder | undefined;
  /** Its runs of digits are codes, so that 28608 is text like the 02136 above it. */
  readonly holdsCodes: boolean;
  /** It numbers items, so that 1.10 comes after 1.9 and is not 1.1. */
  readonly isOutline: boolean;
}

export interface GivenHabits {
  readonly decimalSeparator?: DecimalSeparator | undefined;
  readonly dateOrder?: DateOrder | undefined;
}

/** One way of writing wins when it has this many times the votes of the other, so that a stray "1,2" changes nothing. */
const WINNING_RATIO = 4;
/** A settled column is not looked at again after this many values. */
const ENOUGH_VALUES = 1000;
/** Codes are common if they are this share of a column's runs of digits. */
const COMMON_SHARE = 1 / 4;

/** Counts the values that only one of two ways of writing can explain. */
class Poll<Choice> {
  private first = 0;
  private second = 0;
  private hasDoubt = false;

  constructor(private readonly choices: readonly [Choice, Choice]) {}

  /** Takes a value as each choice reads it; NaN for not at all. */
  add(first: number, second: number): void {
    if (Object.is(first, second)) return;
    if (Number.isNaN(second)) this.first++;
    else if (Number.isNaN(first)) this.second++;
    else this.hasDoubt = true;
  }

  get hasVotes(): boolean {
    return this.first + this.second > 0;
  }

  get isOpen(): boolean {
    return this.hasDoubt && !this.hasVotes;
  }

  get winner(): Choice | undefined {
    if (!this.hasVotes) return undefined;
    if (this.first >= this.second * WINNING_RATIO) return this.choices[0];
    return this.second >= this.first * WINNING_RATIO ? this.choices[1] : undefined;
  }
}

class ColumnEvidence {
  readonly decimals = new Poll<DecimalSeparator>([".", ","]);
  readonly dates = new Poll<DateOrder>(["dmy", "mdy"]);
  values = 0;
  isOutline = false;
  /** "2.10", right after "2.9". */
  private tenth = "";
  private digitRuns = 0;
  private codes = 0;
  private readonly runLengths = new Set<number>();

  add(text: string): void {
    this.values++;
    if (!/[\d０-９]/.test(text)) return;
    if (/^\d+$/.test(text)) {
      this.digitRuns++;
      this.runLengths.add(text.length);
      if (isDigitCode(text)) this.codes++;
      return;
    }
    this.isOutline ||= text === this.tenth;
    this.tenth = /^(\d+)\.9(?:\.\d+)*$/.exec(text)?.[1].concat(".10") ?? "";
    const number = readNumber(text);
    if (number) this.decimals.add(number.withPoint, number.withComma);
    const date = number ? undefined : readDate(text);
    if (date) this.dates.add(date.dmy, date.mdy);
  }

  /** Codes have one length, or are common. A lone "01" is rather the heading of a month's figures. */
  get holdsCodes(): boolean {
    return (
      this.codes > 0 && (this.runLengths.size === 1 || (this.codes > 1 && this.codes >= this.digitRuns * COMMON_SHARE))
    );
  }
}

/**
 * Looks at a table of text before it is typed, to learn how each column writes numbers and dates.
 * The caller's word comes first, then the column's own values, then the other columns where they agree.
 *
 *   Price    Weight   Sent
 *   1.234,5  1.250    25/03/2021    ← these settle it,
 *   2.000    3.000    03/04/2021    ← and these alone would not
 */
export class ColumnSurvey {
  private readonly columns: (ColumnEvidence | undefined)[] = [];

  /** @param usualSeparator What the kind of file suggests, for when no value in it tells. */
  constructor(
    private readonly given: GivenHabits,
    private readonly usualSeparator?: DecimalSeparator,
  ) {}

  add(column: number, text: string): void {
    if (column > LAST_COLUMN) return;
    this.columns[column] ??= new ColumnEvidence();
    const evidence = this.columns[column];
    if (evidence.values < ENOUGH_VALUES || this.isOpen(evidence)) evidence.add(text.trim());
  }

  /** Whether more rows could settle a doubt. */
  get hasOpenQuestions(): boolean {
    return this.columns.some((evidence) => evidence !== undefined && this.isOpen(evidence));
  }

  conclude(): (column: number) => ColumnHabits {
    const { given, columns } = this;
    const separators = new Set(columns.map((evidence) => evidence?.decimals.winner).filter(Boolean));
    const orders = new Set(columns.map((evidence) => evidence?.dates.winner).filter(Boolean));
    const commonSeparator = separators.size === 1 ? [...separators][0] : this.usualSeparator;
    const commonOrder = orders.size === 1 ? [...orders][0] : undefined;
    return (column) => {
      const { decimals, dates, holdsCodes, isOutline } = columns[column] ?? new ColumnEvidence();
      return {
        decimalSeparator: given.decimalSeparator ?? (decimals.hasVotes ? decimals.winner : commonSeparator),
        dateOrder: given.dateOrder ?? (dates.hasVotes ? dates.winner : commonOrder),
        holdsCodes,
        isOutline,
      };
    };
  }

  private isOpen({ decimals, dates }: ColumnEvidence): boolean {
    return (decimals.isOpen && !this.given.decimalSeparator) || (dates.isOpen && !this.given.dateOrder);
  }
}
