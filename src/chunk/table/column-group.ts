import type { Rect } from "../../model/address.js";
import { writeLines } from "../../render/document.js";
import type { Counted } from "../budget.js";
import { type Draft, type DraftGrid, paragraphs } from "../draft.js";
import type { TableFrame } from "./table-frame.js";

/** What the names of a row's parents may take of the budget, and at most: more is a paragraph, and no name. */
const PARENTS_SHARE = 1 / 4;
const MOST_PARENTS_TOKENS = 64;
/** A section or a parent ends after its label, as Markdown allows, if its empty cells take more tokens than this. */
export const MOST_TRAILING_TOKENS = 12;

/** A row within a group. */
export interface GroupRow {
  readonly entry: number;
  /** Escaped, one for each column of the group. */
  readonly cells: readonly string[];
  readonly line: string;
  /** The annotations beside it, which follow the rows of its chunk; or "". */
  readonly asides: string;
  readonly cost: number;
}

/** A row as it stands in one chunk. */
export interface RowInChunk {
  readonly row: GroupRow;
  /** The row's line, after those of its parents that the chunk does not have yet. */
  readonly text: string;
}

/** Some of a table's columns, or all of them, as one table of the output. Columns are indexes into the table's. */
export class ColumnGroup {
  /** What is left of the budget for rows. */
  readonly room: number;
  private readonly escapedHeaders: string[];
  private readonly header: string;
  private head: Counted | undefined;
  private lastParents: { innermost: number; lines: GroupRow[] } | undefined;

  /**
   * @param headers As shown, which may be shortened.
   * @param own The columns that its range covers. Any others are only repeated here, being another group's own.
   */
  constructor(
    readonly frame: TableFrame,
    readonly columns: readonly number[],
    readonly headers: readonly string[],
    readonly own = columns,
  ) {
    const { budget, markup } = frame.rules;
    this.escapedHeaders = headers.map(markup.cell);
    this.header = markup.header(this.escapedHeaders);
    this.room = budget.max - budget.estimate(`${paragraphs(frame.opening, this.header)}\n`);
  }

  row(entry: number, cells: readonly string[], asides = "", isHeading = this.frame.lineage.isSection(entry)): GroupRow {
    const { budget, markup } = this.frame.rules;
    const withBreak = markup.row(isHeading ? this.withoutLongEnd(cells) : cells, this.escapedHeaders) + markup.rowBreak;
    const cost = budget.estimate(withBreak) + (asides === "" ? 0 : budget.estimate(`\n\n${asides}`));
    // Counting has joined the row's parts in memory. A slice of that spares joining them again.
    return { entry, cells, line: withBreak.slice(0, -markup.rowBreak.length), asides, cost };
  }

  /** The rows of its parents, with their labels alone, from the outermost. */
  parentLines(entry: number): readonly GroupRow[] {
    const innermost = this.frame.table.block.body.parents[entry];
    if (this.lastParents?.innermost !== innermost) this.lastParents = { innermost, lines: this.writeParents(entry) };
    return this.lastParents.lines;
  }

  /** A chunk's text, with the table's intro if that is still to be said. */
  write(lines: readonly string[], asides: readonly string[], intro = this.frame.intro): string {
    const { opening, rules } = this.frame;
    const rows = lines.join(rules.markup.rowBreak);
    const grid = this.header && rows ? `${this.header}\n${rows}` : this.header + rows;
    return paragraphs(opening, writeLines(intro, rules.markup), grid, asides.filter(Boolean).join("\n"));
  }

  /** As `write`, with the exact count. Where the rows' estimates add up, that spares half of all counting. */
  writeCounted(rows: readonly RowInChunk[]): Counted {
    const { budget, markup } = this.frame.rules;
    const lines = rows.map(({ text }) => text);
    const isPlain = ({ row, text }: RowInChunk): boolean =>
      row.asides === "" && text === row.line && budget.addsUp(text);
    if (this.frame.intro.length > 0 || !rows.every(isPlain)) {
      return budget.count(
        this.write(
          lines,
          rows.map(({ row }) => row.asides),
        ),
      );
    }
    // All that comes before the first row, up to and including its break: a chunk of one letter, less the letter.
    this.head ??= budget.count(this.write(["x"], []).slice(0, -1));
    // The last row has no break after it.
    const tail = budget.tailOf(lines[lines.length - 1]);
    let tokens = this.head.tokens + budget.estimate(tail) - budget.estimate(tail + markup.rowBreak);
    for (const { row } of rows) tokens += row.cost;
    return { text: this.head.text + lines.join(markup.rowBreak), tokens };
  }

  /** Hands a chunk of rows to the table. A table with a header alone has one of no rows. */
  add({ text, tokens }: Counted, rows: readonly GroupRow[]): void {
    const { frame } = this;
    const { hasHeadersInRows } = frame.rules.markup;
    for (let at = 0; at < this.columns.length; at++) {
      const isShown = !hasHeadersInRows || rows.some(({ cells }) => cells[at] !== "");
      if (isShown && this.headers[at] === frame.table.headers[this.columns[at]]) frame.markHeaderSaid(this.columns[at]);
    }
    const first = rows.find(({ entry }) => !frame.lineage.isSection(entry)) ?? rows[0];
    const { kind, title, table } = frame.subject;
    const subject = {
      kind,
      title,
      table,
      opening: frame.opening,
      section: first && frame.lineage.namesAbove(first.entry),
      columns: this.headers,
    };
    const gridIn = (whole: string): DraftGrid | undefined => this.gridIn(whole, rows);
    frame.add({ text, tokens, subject, rect: this.rectOf(rows), gridIn } satisfies Draft);
  }

  private gridIn(text: string, own: readonly GroupRow[]): DraftGrid | undefined {
    const { body, columns } = this.frame.table.block;
    const headerAt = this.header === "" ? -1 : text.indexOf(`${this.header}\n`);
    if (headerAt < 0 || own.length === 0) return undefined;
    const rowsAt = headerAt + this.header.length + 1;
    const lines = text.slice(rowsAt).split("\n\n", 1)[0].split("\n");
    // From the end, as a repeated parent comes before the rows under it and may read like one of them.
    let left = own.length;
    const rows = lines
      .reverse()
      .map((line) => (line === own[left - 1]?.line ? body.rows[own[--left].entry] : undefined));
    if (left > 0) return undefined;
    const places = this.columns.map((at) => columns[at].column);
    return { headerAt, rowsAt, headers: this.escapedHeaders, columns: places, rows: rows.reverse() };
  }

  private rectOf(rows: readonly GroupRow[]): Rect {
    const { rect, body, columns } = this.frame.table.block;
    if (rows.length === 0) return rect;
    const last = rows[rows.length - 1].entry;
    return {
      top: body.rows[rows[0].entry],
      left: columns[this.own[0]].column,
      bottom: body.rows[this.frame.runEnds.get(last) ?? last],
      right: columns[this.own[this.own.length - 1]].column,
    };
  }

  private withoutLongEnd(cells: readonly string[]): readonly string[] {
    const { budget, markup } = this.frame.rules;
    const short = cells.slice(0, Math.max(1, cells.findLastIndex(Boolean) + 1));
    const costOf = (some: readonly string[]): number => budget.estimate(markup.row(some, this.escapedHeaders));
    return costOf(cells) - costOf(short) > MOST_TRAILING_TOKENS ? short : cells;
  }

  private writeParents(entry: number): GroupRow[] {
    const { lineage, rules } = this.frame;
    const parents = lineage.parentsOf(entry);
    const width = this.columns.length;
    const short = this.frame.shorten(
      parents.flatMap((parent) => this.parentCells(parent)),
      Math.min(PARENTS_SHARE, MOST_PARENTS_TOKENS / rules.budget.max),
    );
    return parents
      .map((parent, at) => this.row(parent, short.slice(at * width, (at + 1) * width).map(rules.markup.cell), "", true))
      .filter(({ cells }) => cells.some(Boolean));
  }

  /** A section's label may stand over other columns than these. It then moves to the first. */
  private parentCells(parent: number): string[] {
    const all = this.frame.lineage.cellsOf(parent);
    const cells = this.columns.map((column) => all[column] ?? "");
    if (!cells.some(Boolean)) cells[0] = all.find(Boolean) ?? "";
    return cells;
  }
}
