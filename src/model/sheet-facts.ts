import type { Rect } from "./address.js";
import type { Annotation } from "./annotations.js";
import type { CellStore } from "./cell-store.js";
import type { ConditionalRule, RuleLooks, RuleQuestion } from "./conditional-formats.js";
import { BlankFills, DrawnBlanks } from "./drawn-blanks.js";
import { LineValues } from "./line-values.js";
import type { Warning } from "./warnings.js";

/** A table that the author declared (Excel's "Format as Table"). */
export interface TableDefinition {
  readonly name: string;
  /** Header, body and totals. */
  readonly rect: Rect;
  readonly headerRowCount: number;
  readonly totalsRowCount: number;
  readonly columns: readonly string[];
  /** A column of its filter has a condition. */
  readonly isFiltered?: boolean;
}

export interface Link {
  readonly rect: Rect;
  /** A URL, or "#Sheet!A1" for a place in the workbook. */
  readonly target: string;
}

/** A drop-down list on some cells: its values as typed, or the formula that names them. */
export interface ValidationList {
  readonly range: string;
  readonly values?: readonly string[];
  readonly source?: string;
}

/** What one section of a printed page's header or footer says, without its page numbers, dates and names. */
export interface PageText {
  readonly kind: "header" | "footer";
  readonly text: string;
}

/** All that a reader learns of a sheet besides its cells. The reader fills it in as it goes. */
export class SheetFacts {
  merges: Rect[] = [];
  tables: TableDefinition[] = [];
  /** The ranges of declared pivot tables. In the Excel formats, the filters above one are not part of it. */
  pivotTables: Rect[] = [];
  annotations: Annotation[] = [];
  links: Link[] = [];
  validations: ValidationList[] = [];
  /** Conditional formats. */
  rules: ConditionalRule[] = [];
  /** Evaluates them on the whole sheet, however it is narrowed later. Gives nothing if none bears on the question. */
  askRules: ((question: RuleQuestion) => Promise<RuleLooks | undefined>) | undefined;
  /** The icons that they put beside numbers. */
  icons: RuleLooks | undefined;
  /** That one which sets a number format could not be evaluated. */
  ruleDoubt: Warning | undefined;
  hiddenRows = new LineValues();
  hiddenColumns = new LineValues();
  /** In whole characters, and at least 1; 0 for a column of the default width. */
  columnWidths = new LineValues();
  drawnBlanks = new DrawnBlanks();
  blankFills = new BlankFills();
  /** Outline (grouping) levels. */
  rowLevels = new LineValues();
  /** Whether a group's summary row stands below its rows, as it does by default, or above them. */
  summaryBelow = true;
  frozenRows = 0;
  frozenColumns = 0;
  /** The range of the sheet's autofilter. */
  filter: Rect | undefined;
  /** A filter outside its declared tables has a condition. */
  isFiltered = false;
  pageTexts: PageText[] = [];
  /** The rows that are repeated at the top of each printed page. */
  printTitleRows: { top: number; bottom: number } | undefined;
  /** What each defined name that this sheet can use stands for, by the name in lower case. */
  names: ReadonlyMap<string, string> = new Map();
  /** The cells that hold only spaces, by the index of their string. They show nothing, but to a formula they are text. */
  spaces: CellStore | undefined;
  /** The array formulas whose range grows and shrinks with their result, by `placeKey`. */
  dynamicArrays = new Set<number>();
  /** For a result that spills into empty cells: those that have a style of their own, and the styles of columns. */
  styledBlanks: CellStore | undefined;
  columnStyles = new LineValues();
  /** By address, for the formulas that calculating gave no result: a clause that says why. */
  whyUncalculated: ReadonlyMap<string, string> | undefined;
  /** The decimal separator that the kind of file suggests, for numbers whose column does not tell. */
  usualSeparator: "." | "," | undefined;
  warnings: Warning[] = [];

  /** A copy with some facts replaced. */
  with(changes: Partial<SheetFacts>): SheetFacts {
    return Object.assign(new SheetFacts(), this, changes);
  }
}

export function isFilterOn({ isFiltered, tables }: SheetFacts): boolean {
  return isFiltered || tables.some((table) => table.isFiltered);
}
