import { oneLine } from "./clean-text.js";
import type { Dialect } from "./dialects.js";
import type { Passage, TablePassage } from "./passages.js";
import { linesBelow } from "./passages.js";
import { type Line, labelled } from "./phrase.js";

/** Large enough that handing a piece on costs little, and small enough for the young generation of the heap. */
const PIECE_LENGTH = 1 << 16;

/** A sheet as a document, in pieces that end in a break. A sheet with nothing on it gives none. */
export function* documentPieces(name: string, passages: Iterable<Passage>, dialect: Dialect): Generator<string> {
  let opening = `${dialect.sheetHeading(oneLine(name))}\n`;
  for (const passage of passages) {
    yield passage.title ? `${opening}\n${dialect.heading(passage.title, 3)}\n` : opening;
    opening = "";
    if (passage.kind === "table") yield* tablePieces(passage, dialect);
    else yield* paragraph(passage.lines, dialect);
  }
}

export function writeLines(lines: readonly Line[], dialect: Dialect): string {
  return lines.map((line) => dialect.line(labelled(line))).join("\n");
}

function* paragraph(lines: readonly Line[], dialect: Dialect): Generator<string> {
  if (lines.length > 0) yield `\n${writeLines(lines, dialect)}\n`;
}

function* tablePieces(table: TablePassage, dialect: Dialect): Generator<string> {
  yield* paragraph(table.captions, dialect);
  const { rows } = table;
  const headers = table.headers.map(dialect.cell);
  const header = dialect.header(headers);
  yield header ? `\n${header}\n` : "\n";
  let lines: string[] = [];
  let length = 0;
  for (let entry = 0; entry < rows.count; entry++) {
    if (rows.isShown(entry)) {
      const line = dialect.row(rows.escaped(entry), headers);
      lines.push(line);
      length += line.length;
    }
    if (length < PIECE_LENGTH && entry + 1 < rows.count) continue;
    // An empty last item makes `join` end the piece with a break, and leaves it one flat string.
    lines.push("");
    yield lines.join(dialect.rowBreak);
    lines = [];
    length = 0;
  }
  yield* paragraph(linesBelow(table), dialect);
}
