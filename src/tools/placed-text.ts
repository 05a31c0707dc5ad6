import type { DraftGrid } from "../chunk/draft.js";
import { columnLetters } from "../model/address.js";
import { MARKUPS } from "../render/markup.js";

/** A chunk in Markdown, with row numbers and column letters in its table, so that a model can cite a cell. */
export function placedText(text: string, { headerAt, rowsAt, headers, columns, rows }: DraftGrid): string {
  const names = headers.map((header, at) => `${columnLetters(columns[at])}${header && `: ${header}`}`);
  const lines = text.slice(rowsAt).split("\n");
  const numbered = lines.map((line, at) => (at < rows.length ? `| ${rows[at] ?? ""} ${line}` : line));
  return text.slice(0, headerAt) + [MARKUPS.markdown.header(["row", ...names]), ...numbered].join("\n");
}
