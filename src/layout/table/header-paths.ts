import { firstAtLeast } from "../../model/search.js";
import type { TableColumn } from "../blocks.js";
import { CellType } from "../view/cell-types.js";
import type { Line } from "../view/line.js";

/** A header cell, and the table's columns that it stands over, as indexes from `from` up to, but without, `to`. */
interface Heading {
  readonly cell: number;
  readonly line: Line;
  readonly from: number;
  to: number;
  /** Its width was set by the author: merged, or repeated in each cell. */
  readonly isExplicit: boolean;
}

/** Each column's headings, from the top down. */
export function readPaths(header: readonly Line[], columns: readonly number[], labelCount: number): TableColumn[] {
  const levels = header.map((line, depth) => headingsOf(line, columns, depth < header.length - 1));
  spreadOverBlanks(levels, columns, labelCount);
  const stacks = columns.map((): Heading[] => []);
  for (const heading of levels.flat()) for (let at = heading.from; at < heading.to; at++) stacks[at].push(heading);
  const isAttributes = header.filter((line) => line.count >= columns.length).length > 3;
  return columns.map((column, at) => ({ column, path: pathOf(stacks[at], isAttributes) }));
}

function headingsOf(line: Line, columns: readonly number[], isParent: boolean): Heading[] {
  const { view, row } = line;
  const headings: Heading[] = [];
  for (let cell = line.start; cell < line.end; cell++) {
    const extent = view.extent(cell, row);
    const from = firstAtLeast(columns, view.columns[cell]);
    const limit = cell + 1 < line.end ? view.columns[cell + 1] : Number.POSITIVE_INFINITY;
    const to = firstAtLeast(columns, Math.min(extent.right + 1, limit));
    const before = headings.at(-1);
    if (isParent && before?.to === from && view.isSameText(before.cell, cell))
      headings[headings.length - 1] = { ...before, to, isExplicit: true };
    else headings.push({ cell, line, from, to, isExplicit: extent.right > extent.left || extent.bottom > row });
  }
  return headings;
}

/**
 * Where nothing is merged, a heading also stands over the blanks to its right, within its own parent.
 *
 *           2023        2024
 *   Route   Q1    Q2    Q1    Q2     →  2023 / Q1, 2023 / Q2, 2024 / Q1, 2024 / Q2
 */
function spreadOverBlanks(levels: readonly Heading[][], columns: readonly number[], labelCount: number): void {
  const isEdge = new Uint8Array(columns.length + 1);
  levels.forEach((level, depth) => {
    const children = levels[depth + 1] ?? [];
    const spanners = level.filter(({ from }) => from >= labelCount);
    const isUnitLine = depth > 0 && children.length === 0 && level.length === 1 && spanners.length === 1;
    if (isUnitLine && level[0].from === labelCount && !level[0].isExplicit && namesAll(levels[depth - 1], labelCount)) {
      level[0].to = columns.length;
    } else if (children.length > 0 && !spanners.some(({ from, to, isExplicit }) => isExplicit && to - from > 1)) {
      const isSpread = isLineOfSpanners(spanners, children, labelCount);
      spanners.forEach((heading, at) => {
        if (heading.isExplicit || !(isSpread || isCentredAcross(heading))) return;
        const limit = spanners[at + 1]?.from ?? columns.length;
        while (heading.to < limit && !isEdge[heading.to] && !isSpacerBefore(heading, columns)) heading.to++;
      });
    }
    for (const { from, to } of level) if (to - from > 1 || from >= labelCount) isEdge[from] = isEdge[to] = 1;
  });
}

function namesAll(level: readonly Heading[], labelCount: number): boolean {
  return level.filter(({ from }) => from >= labelCount).length > 1;
}

function isCentredAcross({ line, cell }: Heading): boolean {
  return line.view.sheet.style(cell).alignment === "centerAcross";
}

/** An empty column ends a group, unless the group's own columns are spaced out too. */
function isSpacerBefore({ from, to }: Heading, columns: readonly number[]): boolean {
  return to - from > 1 && columns[to] - columns[to - 1] > columns[from + 1] - columns[from];
}

/** Tells parents from the first words of wrapped labels: "Unit" over "price" says nothing of the next column. */
function isLineOfSpanners(spanners: readonly Heading[], children: readonly Heading[], labelCount: number): boolean {
  if (spanners.length === 0) return false;
  const { view } = spanners[0].line;
  const texts = children.map(({ cell }) => view.text(cell));
  const spaced = spanners.filter(({ to }, at) => spanners[at + 1]?.from !== to).length;
  if (spaced * 2 <= spanners.length) return false;
  if (spanners.every(({ cell }) => view.type(cell) !== CellType.Label)) return true;
  const firstChildren = new Map(children.map(({ from }, at) => [from, texts[at]]));
  const firsts = spanners.map(({ from }) => firstChildren.get(from) ?? "");
  if (new Set(firsts).size < firsts.length) return true;
  if (firsts.some((text, at) => continuesSentence(view.text(spanners[at].cell), text))) return false;
  return (
    spanners[0].from === labelCount ||
    (spaced === spanners.length && spanners.length > 1) ||
    children.some(({ cell, from }) => from === spanners[0].from && view.type(cell) !== CellType.Label)
  );
}

function continuesSentence(upper: string, lower: string): boolean {
  return /^\p{Ll}/u.test(lower) && /^\P{Ll}/u.test(upper);
}

function pathOf(stack: readonly Heading[], isAttributes: boolean): string[] {
  const path: string[] = [];
  stack.forEach((heading, at) => {
    const above = stack[at - 1];
    const { view } = heading.line;
    const text = view.text(heading.cell);
    if (above && view.isSameText(above.cell, heading.cell)) return;
    if (above && !isAttributes && isWrapped(above, heading)) path.push(joinWrapped(path.pop() ?? "", text));
    else path.push(text);
  });
  return path;
}

/**
 * Labels of the same width, with no rule between them, are one label typed over several rows.
 *
 *   Unit    Units
 *   price   in stock     →  "Unit price", "Units in stock"
 */
function isWrapped(upper: Heading, lower: Heading): boolean {
  const { view } = upper.line;
  if (upper.from !== lower.from || upper.to !== lower.to) return false;
  if (view.type(upper.cell) !== CellType.Label || view.type(lower.cell) === CellType.Figure) return false;
  if (upper.isExplicit !== lower.isExplicit) return false;
  return !view.sheet.style(upper.cell).borderBottom && !view.sheet.style(lower.cell).borderTop;
}

const UNSPACED_END = /[-\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]$/u;

function joinWrapped(upper: string, lower: string): string {
  return UNSPACED_END.test(upper) && !upper.endsWith(" -") ? upper + lower : `${upper} ${lower}`;
}
