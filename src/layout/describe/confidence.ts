import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { Block, FormBlock, TableBlock } from "../blocks.js";
import { ContentType, typeOfCell } from "../grid/content-types.js";
import { endsWithColon } from "../grid/remarks.js";

/** Loose text is what is left when nothing else fits. */
const TEXT_CONFIDENCE = 0.5;
const ROWS_READ = 20;
const COLUMNS_READ = 50;

/** How much evidence speaks for a block as it was read, from 0 to 1. */
export function confidenceOf(sheet: SheetData, block: Block, isDeclared: boolean): number {
  if (isDeclared) return 1;
  if (block.kind === "text") return TEXT_CONFIDENCE;
  const confidence = block.kind === "form" ? formConfidence(sheet, block) : tableConfidence(sheet, block);
  return Math.round(confidence * 100) / 100;
}

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

function formConfidence(sheet: SheetData, { fields }: FormBlock): number {
  const labels = fields.map(({ label }) => sheet.cells.find(label.top, label.left));
  return 0.5 + 0.4 * share(labels, (cell) => endsWithColon(sheet.text(cell).trim()) || sheet.style(cell).bold);
}

/** A table is surer the more its columns are named, filled, of one type each, and set off from a shallow header. */
function tableConfidence(sheet: SheetData, { headerRows, columns, body }: TableBlock): number {
  const rows = [...body.rows.subarray(0, ROWS_READ)];
  const lastHeaderRow = headerRows.at(-1) ?? 0;
  const samples = columns.slice(0, COLUMNS_READ).map(({ column, path }) => ({
    path,
    heading: sheet.cells.find(lastHeaderRow, column),
    cells: rows.map((row) => sheet.cells.find(row, column)).filter((cell) => cell !== NO_CELL),
  }));
  const isLabel = (cell: number): boolean => typeOfCell(sheet, cell) === ContentType.Label;
  const named = share(samples.slice(1), ({ path }) => path.length > 0);
  const filled = share(samples, ({ cells }) => cells.length * 2 > rows.length);
  const uniform = share(samples, ({ cells }) => Math.abs(share(cells, isLabel) - 0.5) > 0.4);
  const isSetOff = samples.some(({ heading, cells }) => {
    if (heading === NO_CELL || cells.length === 0) return false;
    const last = cells[cells.length - 1];
    return sheet.cells.kinds[last] !== Kind.Text || sheet.style(heading).bold !== sheet.style(last).bold;
  });
  const isShallow = headerRows.length === 1 || headerRows.length === 2;
  return (
    0.1 +
    0.25 * named +
    0.15 * filled +
    0.15 * uniform +
    0.15 * Number(isSetOff) +
    0.1 * Number(isShallow) +
    0.05 * Number(rows.length > 2)
  );
}
