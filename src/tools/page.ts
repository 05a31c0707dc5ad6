import { Budget } from "../chunk/budget.js";
import { firstPortion, shortenAll } from "../chunk/cut-text.js";
import type { TokenCounter } from "../chunk/token-counter.js";
import { SheetchunkError } from "../model/errors.js";
import { firstAtLeast } from "../model/search.js";
import { type Outline, safeLine } from "../query/outline.js";

/** Room for the closing line, a repeated heading and some data. */
export const LEAST_PAGE_TOKENS = 200;
export const CURSOR = /^(\d+)(?::(\d+))?$/;
/** A repeated heading is shortened to this share of a page. */
const HEADING_SHARE = 0.5;

/**
 * As much of an outline as fits, from a cursor on, and a closing line with the next cursor. A cursor is "40" for the
 * 41st line, or "40:900" for the rest of a line that was too long for one page. So paging reaches every character.
 */
export function pageOf(
  outline: Outline,
  cursor: string,
  maxTokens: number,
  counter: TokenCounter,
  hasNextPage = true,
): string {
  const budget = new Budget(maxTokens, counter);
  const lines = new FlatLines(outline);
  const [, first, skipped] = (CURSOR.exec(cursor) ?? []).map((digits) => Number(digits ?? 0));
  if (!(first < Math.max(1, lines.length))) {
    throw new SheetchunkError("INVALID_OPTION", "The cursor is past the end. Leave it out to start from the top.");
  }
  const measure = (text: string): number => budget.estimate(text);
  const [heading] = shortenAll([lines.headingAbove(first)], maxTokens * HEADING_SHARE, measure);
  const closing = (last: number, next: string): string =>
    `[Lines ${first + 1}-${last} of ${lines.length}. ${hasNextPage ? `For more, repeat the call with cursor "${next}".` : "Do not repeat the call."}]`;
  const write = (texts: readonly string[], next: string | undefined, last: number): string =>
    [...(heading ? [heading] : []), ...texts, ...(next ? [closing(last, next)] : [])].join("\n");

  const texts: string[] = [];
  for (let used = 0; used <= maxTokens && first + texts.length < lines.length; ) {
    const text = lines.at(first + texts.length).slice(texts.length === 0 ? skipped : 0);
    texts.push(text);
    used += measure(text) + 1;
  }
  const whole = budget.fitMost(texts.length, (count) => {
    const end = first + count;
    return budget.count(write(texts.slice(0, count), end < lines.length ? String(end) : undefined, end));
  });
  if (whole || texts.length === 0) return whole?.text ?? "";

  const writePortion = (portion: string): string => write([portion], `${first}:${skipped + portion.length}`, first + 1);
  const portion = firstPortion(texts[0], maxTokens, (start) => counter.count(writePortion(start)));
  const cut = budget.fitMost(portion.length, (length) => budget.count(writePortion(portion.slice(0, length))));
  if (!cut) throw budget.tooSmall();
  return cut.text;
}

/** An outline's headings and lines as one list. */
class FlatLines {
  readonly length: number = 0;
  private readonly starts: number[] = [];

  constructor(private readonly outline: Outline) {
    for (const { heading, lines } of outline) {
      this.starts.push(this.length);
      this.length += lines.length + Number(heading !== "");
    }
  }

  at(index: number): string {
    const { heading, lines, within } = this.locate(index);
    return safeLine(within < 0 ? heading : (lines.at(within) ?? ""));
  }

  /** "" for a heading itself. */
  headingAbove(index: number): string {
    if (index >= this.length) return "";
    const { heading, within } = this.locate(index);
    return within < 0 ? "" : safeLine(heading);
  }

  private locate(index: number): Outline[number] & { within: number } {
    const at = firstAtLeast(this.starts, index + 1) - 1;
    const section = this.outline[at];
    return { ...section, within: index - this.starts[at] - Number(section.heading !== "") };
  }
}
