import { unescapeXml } from "../../read/xml/character-data.js";
import { LONGEST_CELL_TEXT } from "../excel-rules.js";

export interface MarkdownCell {
  readonly text: string;
  readonly isBold: boolean;
}

export interface MarkdownTable {
  readonly heading: string | undefined;
  /** The headers come first. */
  readonly rows: MarkdownCell[][];
}

const FENCE = /^(`{3,}|~{3,})\s*([^\s`]*)(?:\s[^`]*)?$/;
/** Models often put a table, or a whole answer, in a fence of one of these kinds. */
const FENCE_OF_TABLES = /^(?:|md|markdown|gfm|text|txt|plaintext|table)$/i;
/** A line that is all bold serves as a heading too. */
const HEADING = /^#{1,6}\s(.*)$|^(\*\*[^*]+\*\*):?$/;
const DASHES = /^:?[-–—]+:?$/;
/** An escape, code, a break, an entity, an address or a link. Emphasis comes after these, as it may enclose them. */
const INLINE =
  /\\([!-/:-@[-`{-~])|(`+)(.+?)\2|<br\s*\/?>|&(?:amp|lt|gt|quot|apos|nbsp|#\d{1,6}|#x[\da-f]{1,5});|<(https?:[^\s<>]+)>|!?\[((?:\\.|[^[\]\\])*)\]\(([^\s()]+)\)/gi;
/** Stars inside a word or a sum, as in 2*3*4, are text. So are underscores, which far more often belong to a name. */
const BOLD = /\*\*(?=[^\s*])(.+?)(?<=\S)\*\*|<(?:b|strong)>(.*?)<\/(?:b|strong)>/gs;
const ITALIC = /(?<![\p{L}\p{N}*)])\*(?=[^\s*])([^*]+)(?<=\S)\*(?![\p{L}\p{N}*])/gu;
/** A noncharacter, which stands for a star that is text while emphasis is taken away. */
const STAR = "\uFDEF";

/**
 * The tables among prose and code. Unlike a strict parser, it keeps the cells of a row that is longer than the header,
 * and does not take the sentence right under a table for a row.
 */
export function markdownTables(markdown: string): MarkdownTable[] {
  const lines = markdown.split(/\r\n?|\n/).map((line) => line.replace(/^[\s>]+(?=\|)/, "").trim());
  const tables: MarkdownTable[] = [];
  let heading: string | undefined;
  let fence: { mark: string; language: string } | undefined;
  for (let at = 0; at < lines.length; at++) {
    const [, mark, language] = FENCE.exec(lines[at]) ?? [];
    if (mark) {
      const isCode = fence && !FENCE_OF_TABLES.test(fence.language);
      if (fence && !language && mark.startsWith(fence.mark)) fence = undefined;
      else if (!isCode) fence = { mark, language };
    } else if (fence && !FENCE_OF_TABLES.test(fence.language)) continue;
    else if (startsTable(lines, at)) {
      const rows = [cellsOf(lines[at])];
      for (at += 2; lines[at]?.includes("|") && !startsNextTable(lines, at); at++) {
        if (!isRule(lines[at])) rows.push(cellsOf(lines[at]));
      }
      at--;
      tables.push({ heading, rows });
    } else {
      const [, title, bold] = HEADING.exec(lines[at]) ?? [];
      if (title ?? bold) heading = cellOf((title ?? bold).replace(/\s#+$/, "")).text;
    }
  }
  return tables;
}

function startsTable(lines: readonly string[], at: number): boolean {
  const next = lines[at + 1] ?? "";
  return lines[at].includes("|") && next.includes("|") && fieldsOf(next).every((field) => DASHES.test(field));
}

/** A line of dashes may also stand above a total, and then the row before it is no header. */
function startsNextTable(lines: readonly string[], at: number): boolean {
  return isRule(lines[at + 1] ?? "") && fieldsOf(lines[at + 1]).length !== fieldsOf(lines[at - 1]).length;
}

/** In a table's body, single dashes are values that say "none". */
function isRule(line: string): boolean {
  return line.includes("|") && line.includes("---") && fieldsOf(line).every((field) => DASHES.test(field));
}

function fieldsOf(line: string): string[] {
  const fields = Array.from(`${line}|`.matchAll(/((?:\\.|[^\\|]|\\(?=\|$))*)\|/gs), ([, field]) => field.trim());
  return fields.slice(fields[0] === "" ? 1 : 0, fields.at(-1) === "" ? -1 : undefined);
}

function cellsOf(line: string): MarkdownCell[] {
  return fieldsOf(line).map(cellOf);
}

function cellOf(written: string): MarkdownCell {
  // It will be refused in any case, and the patterns are quadratic at worst.
  if (written.length > 2 * LONGEST_CELL_TEXT) return { text: written, isBold: false };
  const marked = written.trim().replace(INLINE, spellInline);
  const plain = marked.replace(BOLD, "$1$2");
  return {
    text: plain.replace(ITALIC, "$1").replaceAll(STAR, "*"),
    isBold: marked !== "" && marked.replace(BOLD, "").trim() === "",
  };
}

function spellInline(whole: string, ...[escaped, , code, address, label, target]: (string | undefined)[]): string {
  if (label !== undefined) {
    const text = label.replace(INLINE, spellInline);
    return text === "" || text === target ? `${target}` : `${text} (${target})`;
  }
  const other = whole[0] === "<" ? "\n" : whole === "&nbsp;" ? " " : undefined;
  return (escaped ?? code?.replaceAll("\\|", "|") ?? address ?? other ?? unescapeXml(whole)).replaceAll("*", STAR);
}
