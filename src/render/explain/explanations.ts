import { type FormulaRun, filledBy, formulaRuns, groupRuns } from "../../formula/formula-runs.js";
import type { Block, TableBlock } from "../../layout/blocks.js";
import { cellCountOf, formatRange, type Rect, union } from "../../model/address.js";
import { firstAtLeast } from "../../model/search.js";
import { areaWords } from "./area-words.js";
import { type FormulaWording, formulaWords } from "./formula-words.js";
import type { Labels } from "./labels.js";

/** `Total = Quantity * Unit price` */
export interface Explanation {
  readonly text: string;
  readonly rect: Rect;
  /** It holds for most rows of a table, and not for one or a few. */
  readonly isColumnRule: boolean;
}

/** In a table with more patterns than this, they are no rules, and would crowd out the data. */
const MOST_A_BLOCK = 100;

/** Once for each pattern, what a block's formulas are. */
export function explainBlock(block: Block, labels: Labels, wording: FormulaWording): Explanation[] {
  const { runs } = formulaRuns(labels.sheet, block.rect);
  // In a table, the runs of a column that only section rows and subtotals part are one rule.
  const keyOf = ({ rect }: FormulaRun): string =>
    block.kind === "table" && rect.left === rect.right ? `${rect.left}` : formatRange(rect);
  const groups = groupRuns(block.kind === "table" ? runs : runs.flatMap(rowByRow), keyOf);
  const rules = new Set(groups.filter((group) => ruledTable(group, labels)));
  const others = groups.flatMap((group) => (rules.has(group) ? [] : group.map((run) => [run])));
  const patterns = [...rules, ...others];
  const explanations = patterns.slice(0, MOST_A_BLOCK).flatMap((group) => explainPattern(group, labels, wording) ?? []);
  const rest = patterns.at(MOST_A_BLOCK)?.[0].rect;
  if (!rest) return explanations;
  const text = `${patterns.length - MOST_A_BLOCK} more formula patterns are not explained.`;
  return [...explanations, { text, rect: rest, isColumnRule: false }];
}

/** The runs of one pattern: as the rule of a column if they are one, and else by the largest of them. */
export function explainPattern(
  group: readonly FormulaRun[],
  labels: Labels,
  wording: FormulaWording,
): Explanation | undefined {
  const table = ruledTable(group, labels);
  const run = group.reduce((a, b) => (cellCountOf(b.rect) > cellCountOf(a.rect) ? b : a));
  const rect = filledBy(run);
  const subject = table
    ? ruleSubject(group, table, labels)
    : (brokenRowSubject(group, labels) ?? subjectOf(rect, labels));
  const span = table && !run.formula.arrayRange ? group.map(filledBy).reduce(union) : run.rect;
  const words = formulaWords({ formula: run.formula, rect: span }, labels.sheet.info.index, wording, subject);
  return words ? { text: `${subject} = ${words}`, rect, isColumnRule: table !== undefined } : undefined;
}

/** The fields of a form each have their own label, whatever pattern they share. */
function rowByRow({ formula, rect }: FormulaRun): FormulaRun[] {
  const height = rect.bottom - rect.top + 1;
  if (height > MOST_A_BLOCK) return [{ formula, rect }];
  return Array.from({ length: height }, (_, at) => ({
    formula,
    rect: { ...rect, top: rect.top + at, bottom: rect.top + at },
  }));
}

function dataRowCount(group: readonly FormulaRun[], data: Int32Array): number {
  const counts = group.map(filledBy).map(({ top, bottom }) => firstAtLeast(data, bottom + 1) - firstAtLeast(data, top));
  return counts.reduce((a, b) => a + b);
}

/** The table in which some runs fill the same columns of most records. */
function ruledTable(group: readonly FormulaRun[], labels: Labels): TableBlock | undefined {
  const { left, right } = group[0].rect;
  const table = labels.tableOf(group[0].rect);
  const isAligned = ({ rect }: FormulaRun): boolean =>
    rect.left === left && rect.right === right && labels.tableOf(rect) === table;
  if (!table || !group.every(isAligned)) return undefined;
  const data = labels.dataRowsOf(table);
  const count = dataRowCount(group, data);
  return count > 1 && count * 2 > data.length ? table : undefined;
}

function ruleSubject(group: readonly FormulaRun[], table: TableBlock, labels: Labels): string {
  const rect = group.map(filledBy).reduce(union);
  const header = areaWords(labels, { ...rect, top: table.rect.top, bottom: table.rect.bottom });
  if (header === "") return formatRange(rect);
  const data = labels.dataRowsOf(table);
  const missing = data.length - dataRowCount(group, data);
  if (missing === 0) return header;
  return `${header} (${missing === 1 && rect.top > data[0] ? "after the first row" : "most rows"})`;
}

function brokenRowSubject(group: readonly FormulaRun[], labels: Labels): string | undefined {
  const { top, bottom, left, right } = group.map(filledBy).reduce(union);
  const count = group.reduce((sum, run) => sum + cellCountOf(filledBy(run)), 0);
  const label = group.length > 1 && top === bottom && count * 2 > right - left + 1 && labels.rowLabel(top, right);
  return label ? `${label} (most columns)` : undefined;
}

/** A row whose formula runs through all its figures goes by its label alone. */
function subjectOf(rect: Rect, labels: Labels): string {
  const table = labels.tableOf(rect);
  const figureCount = table ? table.columns.length - table.labelColumnCount : 0;
  const isWholeRow = rect.top === rect.bottom && cellCountOf(rect) === figureCount;
  return (isWholeRow && labels.rowLabel(rect.top, rect.right)) || areaWords(labels, rect) || formatRange(rect);
}
