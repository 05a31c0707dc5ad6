import { withTildes } from "../model/lettering/strike-marks.js";
import { joined, watched } from "../model/memory-watch.js";
import { escapeHeadingEnd, escapeInline, escapeLineStart, escapeUrl } from "./markdown-escape.js";
import { labelled, type Phrase, plainText } from "./phrase.js";

export type Format = "markdown" | "text" | "records";

/** How one output format spells things. Its methods take clean text, and none of their results ends in a break. */
export interface Markup {
  heading(text: string, level: 1 | 2 | 3): string;
  /** The heading of a sheet in a whole document. */
  sheetHeading(name: string): string;
  /** The heading of one workbook among several. */
  workbookHeading(name: string): string;
  line(phrase: Phrase): string;
  cell(text: string): string;
  richCell(phrase: Phrase): string;
  /** The lines that open a table, from results of `cell`; "" if the format has none. */
  header(headers: readonly string[]): string;
  row(cells: readonly string[], headers: readonly string[]): string;
  readonly rowBreak: string;
  /** Headers stand beside the values, so that of a column without any is never said. */
  readonly hasHeadersInRows: boolean;
  /** The same format in fewer tokens, if it can be. */
  readonly tight?: Markup;
}

/** "| Oban | | 12 |". With two joins a cell, it takes a third less time than with a template for each. */
function markdownRow(cells: readonly string[]): string {
  let line = "";
  let isAfterText = false;
  for (let at = 0; at < cells.length; at++) {
    line = line + (isAfterText ? " | " : "| ") + cells[at];
    isAfterText = cells[at] !== "";
  }
  return watched(line + (isAfterText ? " |" : "|"));
}

function markdownPhrase(phrase: Phrase, isInTable: boolean): string {
  if (phrase.every(({ url }) => url === undefined)) return escapeInline(plainText(phrase), isInTable ? "cell" : "line");
  // Beside a link, a stray bracket or mark could pair with one of the link's own.
  const spans = phrase.map(({ text, url }) => {
    const escaped = escapeInline(text, "linkText", isInTable);
    return url === undefined ? escaped : `[${escaped}](${escapeUrl(url)})`;
  });
  return joined(spans, "");
}

function markdownHeading(text: string, level: number): string {
  return `${"#".repeat(level)} ${escapeHeadingEnd(escapeInline(text, "cell", false))}`;
}

const PADDED_MARKDOWN: Markup = {
  heading: markdownHeading,
  sheetHeading: (name) => markdownHeading(name, 2),
  workbookHeading: (name) => markdownHeading(name, 1),
  line: (phrase) => escapeLineStart(markdownPhrase(phrase, false)),
  cell: (text) => escapeInline(text, "cell"),
  richCell: (phrase) => markdownPhrase(phrase, true),
  header: (headers) => `${markdownRow(headers)}\n|${" --- |".repeat(headers.length)}`,
  row: markdownRow,
  rowBreak: "\n",
  hasHeadersInRows: false,
};

/** Some parsers take a bar for escaped after any backslash. As above, adding strings is quicker than `join`. */
function tightRow(cells: readonly string[]): string {
  let line = "|";
  for (let at = 0; at < cells.length; at++) line = line + cells[at] + (cells[at].endsWith("\\") ? " |" : "|");
  return watched(cells.length > 0 ? line : "||");
}

/** Without padding a number takes a token less. */
const TIGHT_MARKDOWN: Markup = {
  ...PADDED_MARKDOWN,
  header: (headers) => `${markdownRow(headers)}\n|${"-|".repeat(headers.length)}`,
  row: tightRow,
};

const MARKDOWN: Markup = { ...PADDED_MARKDOWN, tight: TIGHT_MARKDOWN };

function plainLine(text: string): string {
  return withTildes(text.includes("\n") || text.includes("\t") ? text.replace(/[\t\n]+/g, " ") : text);
}

function tabbedRow(cells: readonly string[]): string {
  return joined(cells, "\t").trimEnd();
}

const TEXT: Markup = {
  heading: withTildes,
  sheetHeading: (name) => `Sheet: ${name}`,
  workbookHeading: (name) => `Workbook: ${name}`,
  line: (phrase) => plainLine(plainText(phrase)),
  cell: plainLine,
  richCell: (phrase) => plainLine(plainText(phrase)),
  header: tabbedRow,
  row: tabbedRow,
  rowBreak: "\n",
  hasHeadersInRows: false,
};

const RECORDS: Markup = {
  ...TEXT,
  header: () => "",
  row: (cells, headers) =>
    joined(
      cells.flatMap((text, at) => (text ? plainText(labelled({ label: headers[at], phrase: [{ text }] })) : [])),
      "\n",
    ),
  rowBreak: "\n\n",
  hasHeadersInRows: true,
};

export const MARKUPS: Readonly<Record<Format, Markup>> = { markdown: MARKDOWN, text: TEXT, records: RECORDS };
