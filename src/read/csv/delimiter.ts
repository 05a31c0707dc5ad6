import { readNumber } from "../text/written-number.js";
import { FieldSplitter } from "./field-splitter.js";

/** In the order that wins a tie: the rarer a character is in text, the more its presence says. */
const CANDIDATES = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 200;
const FEWEST_WORDS_IN_A_SENTENCE = 6;
/** Prose has an empty line more often than once in this many. */
const LINES_A_PARAGRAPH = 10;
const JUDGED_FIELD_LENGTH = 200;
/** A character that cuts fewer than one row in this many is stray, unless it cuts `FEWEST_ALIKE_ROWS` alike. */
const ROWS_A_STRAY = 3;
const FEWEST_ALIKE_ROWS = 5;
/** What a delimiter loses if every field holds another. It keeps a little, to win where no other cuts at all. */
const UNTIDY_PENALTY = 0.9;
/** A comma or semicolon before a space is punctuation, and a comma between digits belongs to a number. */
const LEFTOVER_DELIMITER = /[\t|]|;(?! )|(?<!\d),(?! )|,(?![\d ])|^[^"]*[,;] ?"|"[,;][^"]*$/;

export interface Dialect {
  /** Undefined for a file of one column. */
  readonly delimiter: string | undefined;
  /** The length of a first line such as `sep=;`, which is no row. */
  readonly preambleLength: number;
}

export function detectDialect(sample: string, chosen: string | undefined): Dialect {
  const hint = /^("?)sep=([^\r\n])\1[,;\t]*(?:\r\n?|\n|$)/i.exec(sample);
  // A shell hands over the two characters \t for a tab.
  const given = chosen === "\\t" || chosen === "tab" ? "\t" : chosen;
  return { delimiter: given ?? hint?.[2] ?? detectDelimiter(sample), preambleLength: hint?.[0].length ?? 0 };
}

function detectDelimiter(sample: string): string | undefined {
  const scores = CANDIDATES.map((delimiter) => (sample.includes(delimiter) ? score(sample, delimiter) : 0));
  const best = Math.max(...scores);
  if (best === 0) return undefined;
  const delimiter = CANDIDATES[scores.indexOf(best)];
  return delimiter === "," && (isColumnOfNumbers(sample) || isColumnOfSentences(sample)) ? undefined : delimiter;
}

/** Every comma has a space after it, and the lines do not agree on how many they have. */
function isColumnOfSentences(sample: string): boolean {
  const lines = sample.split(/[\r\n]+/, SAMPLE_ROWS).filter(Boolean);
  if (lines.some((line) => /(?<!\d),\S|,[^\s\d]|,(?!\d{3}\b)\d|", |, "/.test(line))) return false;
  const counts = lines.map((line) => line.split(",").length - 1);
  const isUsual = (count: number): boolean => counts.filter((other) => other === count).length * 2 > counts.length;
  return counts.every((count) => count === 0 || !isUsual(count)) && lines.some(isSentence);
}

/** Paragraphs, as against a column of sentences, which has a short header and no empty lines. */
export function isProse(sample: string): boolean {
  const lines = sample.trim().split(/\r\n?|\n/, SAMPLE_ROWS);
  const filled = lines.filter((line) => line.trim() !== "");
  const isLaidOut = isSentence(lines[0]) || lines.length - filled.length > filled.length / LINES_A_PARAGRAPH;
  return isLaidOut && filled.filter(isSentence).length * 2 >= filled.length && /\p{Ll}[.?!](?:\s|$)/u.test(sample);
}

function isSentence(line: string): boolean {
  return line[0] !== '"' && (line.match(/ \p{Ll}/gu)?.length ?? 0) >= FEWEST_WORDS_IN_A_SENTENCE;
}

/** High for a delimiter that cuts most rows, into the same number of fields, and leaves no other delimiter in them. */
function score(sample: string, delimiter: string): number {
  const widths = new Map<number, number>();
  let filled = 0;
  let untidy = 0;
  const splitter = new FieldSplitter(delimiter, {
    field(row, column, text, isQuoted) {
      if (widths.size >= SAMPLE_ROWS || (column === 1 && text === "")) return;
      widths.set(row, column);
      if (text !== "") filled++;
      if (!isQuoted && LEFTOVER_DELIMITER.test(text.slice(0, JUDGED_FIELD_LENGTH))) untidy++;
    },
  });
  splitter.write(sample);
  splitter.end();

  const rowsByWidth = new Map<number, number>();
  for (const width of widths.values()) if (width > 1) rowsByWidth.set(width, (rowsByWidth.get(width) ?? 0) + 1);
  const cutRows = [...rowsByWidth.values()].reduce((sum, rows) => sum + rows, 0);
  const alikeRows = Math.max(0, ...rowsByWidth.values());
  // A semicolon or a bar here and there, in a file of one column, is part of its text.
  const isStray =
    (delimiter === ";" || delimiter === "|") && cutRows * ROWS_A_STRAY < widths.size && alikeRows < FEWEST_ALIKE_ROWS;
  if (cutRows === 0 || isStray) return 0;
  return ((cutRows + alikeRows) / widths.size) * (1 - (UNTIDY_PENALTY * untidy) / Math.max(1, filled));
}

/**
 * A header without a comma, over lines that are each one number.
 *
 *   Price
 *   1,5
 */
function isColumnOfNumbers(sample: string): boolean {
  const [header, ...lines] = sample.split(/[\r\n]+/, SAMPLE_ROWS);
  return !header.includes(",") && lines.every((line) => !line.includes(",") || readNumber(line.trim()) !== undefined);
}
