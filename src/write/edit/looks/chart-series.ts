import { cellCountOf, cellRect, intersection, overlap, type Rect } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { refusal } from "../../operation-error.js";
import type { ChartOperation } from "./look-operation.js";
import { fixedReference, placeName } from "./look-parameters.js";

/** Excel's own limit. */
const MOST_SERIES = 255;
/** A formula that we do not calculate may well give a number in Excel. */
const PLOTTED: readonly number[] = [Kind.Number, Kind.Time, Kind.Duration, Kind.Uncalculated];
const YEAR = /^(?:19|20)\d\d$/;

export interface ChartData {
  readonly series: readonly { readonly name: { text: string; cell: string } | undefined; readonly values: string }[];
  readonly pointCount: number;
  readonly categories: { readonly cells: string; readonly isText: boolean } | undefined;
  readonly formats: Readonly<Record<"categories" | "values", string>>;
}

/**
 *   Month  North  South    ← the names of the series
 *   Jan       12     15
 *   ↑ the categories
 */
export function chartData(data: SheetData, given: Rect, chart: ChartOperation): ChartData {
  const { cells, facts, info } = data;
  const rect = withoutTotals(facts, intersection(given, cells.bounds() ?? given) ?? given);
  const lines = linesOf(data, rect, chart);
  const labels = lines.length > 1 ? lines.shift()?.body : undefined;
  const plotted = lines.filter(({ body }) => holds(data, body, PLOTTED));
  if (plotted.length === 0 || plotted.length > MOST_SERIES) {
    const found = `${placeName(info.name, rect)} has ${plotted.length}`;
    throw refusal(`A chart needs from 1 to ${MOST_SERIES} series of numbers after its headers, and ${found}.`);
  }
  const formatOf = (area: Rect | undefined): string => {
    const [first] = area ? filledIn(data, area) : [];
    return first === undefined ? "General" : data.style(first).formatCode;
  };
  return {
    series: plotted.map(({ head, body }) => ({
      name: head && nameAt(data, head),
      values: fixedReference(info.name, body),
    })),
    pointCount: cellCountOf(plotted[0].body),
    categories: labels && { cells: fixedReference(info.name, labels), isText: holds(data, labels, [Kind.Text]) },
    formats: { categories: formatOf(labels), values: formatOf(plotted[0].body) },
  };
}

/** The columns or rows of a range, each as its first cell and the rest. */
function linesOf(data: SheetData, rect: Rect, { type, seriesIn }: ChartOperation): { head?: Rect; body: Rect }[] {
  const { top, left, bottom, right } = rect;
  const isOneRow = bottom - top === 1 && type !== "scatter";
  if (seriesIn ? seriesIn === "columns" : !isOneRow) {
    return Array.from({ length: right - left + 1 }, (_, across) => ({
      head: cellRect(top, left + across),
      body: { top: top + 1, bottom, left: left + across, right: left + across },
    }));
  }
  const hasLabels = !isOneRow || !holds(data, cellRect(bottom, left), PLOTTED);
  return Array.from({ length: bottom - top + 1 }, (_, down) => {
    const row = { ...rect, top: top + down, bottom: top + down };
    return hasLabels ? { head: cellRect(row.top, left), body: { ...row, left: left + 1 } } : { body: row };
  });
}

/** Were a range's first numbers taken for headers, the chart would silently lack them. */
function nameAt(data: SheetData, head: Rect): ChartData["series"][number]["name"] {
  const [cell] = filledIn(data, head);
  if (cell === undefined) return undefined;
  const text = data.text(cell);
  if (holds(data, head, [Kind.Number]) && !YEAR.test(text)) {
    throw refusal(
      `${placeName(data.info.name, head)} is a number, not a header. Start the range at the headers, as text or years.`,
    );
  }
  return { text, cell: fixedReference(data.info.name, head) };
}

function filledIn({ cells }: SheetData, area: Rect): number[] {
  const found: number[] = [];
  cells.forEach(area, (cell) => found.push(cell));
  return found;
}

function holds(data: SheetData, area: Rect, kinds: readonly number[]): boolean {
  return filledIn(data, area).some((cell) => kinds.includes(data.cells.kinds[cell]));
}

/** A table's total would dwarf its rows. */
function withoutTotals({ tables }: SheetData["facts"], rect: Rect): Rect {
  const table = tables.find(
    (one) => overlap(one.rect, rect) && one.rect.top === rect.top && one.rect.bottom === rect.bottom,
  );
  return { ...rect, bottom: rect.bottom - (table?.totalsRowCount ?? 0) };
}
