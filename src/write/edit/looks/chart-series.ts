import { cellCountOf, cellRect, intersection, overlap, type Rect } from "../../../model/address.js";
import { Kind } from "../../../model/cell.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { refusal } from "../operation-error.js";
import type { ChartOperation } from "./look-operation.js";
import { fixedReference, placeName } from "./look-parameters.js";

/** Excel's own limit. */
const MOST_SERIES = 255;
/** A formula that an edit has just set has no result yet. */
const PLOTTED: readonly number[] = [Kind.Number, Kind.Time, Kind.Duration, Kind.Uncalculated];

export interface ChartData {
  readonly series: readonly { readonly name: string; readonly header: string; readonly values: string }[];
  readonly pointCount: number;
  readonly categories: { readonly cells: string; readonly isText: boolean; readonly format: string } | undefined;
}

/**
 *   Month  North  South    ← the names of the series
 *   Jan       12     15
 *   ↑ the categories
 */
export function chartData(data: SheetData, given: Rect, { type, seriesIn }: ChartOperation): ChartData {
  const { cells, facts, info } = data;
  const rect = withoutTotals(facts, intersection(given, cells.bounds() ?? given) ?? given);
  const isOneRow = rect.bottom - rect.top === 1 && rect.right - rect.left > 1 && type !== "scatter";
  const isInRows = seriesIn ? seriesIn === "rows" : isOneRow;
  const length = isInRows ? rect.bottom - rect.top + 1 : rect.right - rect.left + 1;
  const filled = (area: Rect): number[] => {
    const found: number[] = [];
    cells.forEach(area, (cell) => found.push(cell));
    return found;
  };
  const holds = (area: Rect, kinds: readonly number[]): boolean =>
    filled(area).some((cell) => kinds.includes(cells.kinds[cell]));
  // One row of nothing but numbers has no label before it.
  const corner = isInRows && isOneRow && holds(cellRect(rect.bottom, rect.left), PLOTTED) ? 0 : 1;
  const lines = Array.from({ length }, (_, at) => {
    const [row, column] = isInRows ? [rect.top + at, rect.left] : [rect.top, rect.left + at];
    const body = isInRows
      ? { ...rect, top: row, bottom: row, left: column + corner }
      : { ...rect, left: column, right: column, top: row + 1 };
    return { head: cellRect(row, column), body };
  });
  const labels = lines.length > 1 ? lines.shift()?.body : undefined;
  const plotted = lines.filter(({ body }) => holds(body, PLOTTED));
  if (plotted.length === 0 || plotted.length > MOST_SERIES) {
    const place = placeName(info.name, rect);
    throw refusal(
      `A chart needs from 1 to ${MOST_SERIES} series of numbers after its headers, and ${place} has ${plotted.length}.`,
    );
  }
  const series = plotted.map(({ head, body }) => {
    const name = corner
      ? filled(head)
          .map((cell) => data.text(cell))
          .join("")
      : "";
    return { name, header: fixedReference(info.name, head), values: fixedReference(info.name, body) };
  });
  const first = labels && filled(labels)[0];
  const format = first === undefined ? "General" : data.style(first).formatCode;
  return {
    series,
    pointCount: cellCountOf(plotted[0].body),
    categories: labels && { cells: fixedReference(info.name, labels), isText: holds(labels, [Kind.Text]), format },
  };
}

/** A table's total would dwarf its rows. */
function withoutTotals({ tables }: SheetData["facts"], rect: Rect): Rect {
  const table = tables.find(
    (one) => overlap(one.rect, rect) && one.rect.top === rect.top && one.rect.bottom === rect.bottom,
  );
  return { ...rect, bottom: rect.bottom - (table?.totalsRowCount ?? 0) };
}
