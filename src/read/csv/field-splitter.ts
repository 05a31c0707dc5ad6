const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const NEEDS_MORE = -1;
const NOT_QUOTED = -2;
/** A quote that is still open after this many characters was never meant to open a field. */
const LONGEST_QUOTED_FIELD = 1 << 24;

export interface FieldHandler {
  /** Rows and columns count from 1. Empty fields are reported too. */
  field(row: number, column: number, text: string, isQuoted: boolean): void;
  /** A field opens with a quote that nothing closes. It is then read as if it were not quoted. */
  unclosedQuote?(row: number, column: number, isCutOff: boolean): void;
}

/**
 * Cuts delimited text, which comes in pieces, into fields. Lines may end in LF, CRLF or CR, mixed in one file.
 *
 * papaparse 5.7 joins rows where line ends are mixed, and reads all the rows after `"Best" buy` as one field.
 */
export class FieldSplitter {
  private row = 1;
  private column = 1;
  private text = "";
  private isLast = false;
  /** An unfinished field is scanned again only once it has doubled, so that a huge one costs linear time. */
  private awaitedLength = 0;
  private quotedText = "";
  private readonly delimiterStart: number;

  constructor(
    private readonly delimiter: string,
    private readonly handler: FieldHandler,
  ) {
    this.delimiterStart = delimiter.charCodeAt(0);
  }

  /** The length of the text that waits for the end of its field. */
  get pendingLength(): number {
    return this.text.length;
  }

  write(piece: string): void {
    // Joining makes a flat string, which is read a third faster than the pair that "+" makes.
    this.text = this.text === "" ? piece : [this.text, piece].join("");
    if (this.text.length >= this.awaitedLength) this.split();
  }

  end(): void {
    this.isLast = true;
    // Files from DOS end in Ctrl-Z.
    if (this.text.endsWith("\x1a")) this.text = this.text.slice(0, -1);
    this.split();
  }

  private split(): void {
    const { text, delimiter } = this;
    // What follows a field must be seen whole: a delimiter, or a line end of up to three characters.
    const safeEnd = this.isLast ? text.length : text.length - Math.max(3, delimiter.length);
    let at = 0;
    while (at < text.length) {
      let first = at;
      if (this.delimiterStart !== SPACE) while (first < text.length - 1 && text.charCodeAt(first) === SPACE) first++;
      const quotedEnd = text.charCodeAt(first) === QUOTE ? this.readQuoted(first) : NOT_QUOTED;
      const isQuoted = quotedEnd !== NOT_QUOTED;
      const end = isQuoted ? quotedEnd : this.endOfPlain(first);
      if (end === NEEDS_MORE || end > safeEnd) break;
      this.handler.field(this.row, this.column, isQuoted ? this.quotedText : text.slice(at, end), isQuoted);
      at = this.stepOver(end);
    }
    this.text = text.slice(at);
    this.awaitedLength = 2 * this.text.length;
  }

  private endOfPlain(start: number): number {
    const { text, delimiterStart } = this;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiterStart ? this.isFieldEnd(at) : code === LINE_FEED || code === CARRIAGE_RETURN) return at;
    }
    return text.length;
  }

  private isFieldEnd(at: number): boolean {
    const { text, delimiter } = this;
    if (at >= text.length) return true;
    const code = text.charCodeAt(at);
    if (code === this.delimiterStart) return delimiter.length === 1 || text.startsWith(delimiter, at);
    return code === LINE_FEED || code === CARRIAGE_RETURN;
  }

  /** Past the delimiter or line end at `end`. Python on Windows writes CR CR LF, which is one line end. */
  private stepOver(end: number): number {
    const { text } = this;
    if (text.charCodeAt(end) === this.delimiterStart) {
      this.column++;
      return end + this.delimiter.length;
    }
    this.row++;
    this.column = 1;
    if (text.charCodeAt(end) !== CARRIAGE_RETURN) return end + 1;
    return end + (text.charCodeAt(end + 1) === LINE_FEED ? 2 : text.startsWith("\r\n", end + 1) ? 3 : 1);
  }

  /**
   *   "a ""b"" c" ,
   *   ^           ^ returned
   */
  private readQuoted(open: number): number {
    const { text } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0 && !this.isLast && text.length - open < LONGEST_QUOTED_FIELD) return NEEDS_MORE;
    const end = close < 0 ? undefined : this.endAfterQuote(close);
    if (end === undefined) return this.readMisquoted(open, close);
    this.quotedText = unescaped(text.slice(open + 1, close));
    return end;
  }

  private endAfterQuote(quote: number): number | undefined {
    let end = quote + 1;
    while (!this.isFieldEnd(end)) if (this.text.charCodeAt(end++) !== SPACE) return undefined;
    return end;
  }

  /**
   * A field that breaks the rules never reaches past its line, so that one slip cannot swallow the rows after it.
   *
   *   "a "b" c",     inner quotes that were not doubled, or have a backslash
   *   "Best" buy,    text that only starts with a quote
   *   "5 inch,       a quote that nothing closes
   */
  private readMisquoted(open: number, close: number): number {
    const { text, delimiter } = this;
    let at = open + 1;
    for (; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
      if (text[at] !== '"') continue;
      const end = this.endAfterQuote(at);
      if (end !== undefined) {
        this.quotedText = unescaped(text.slice(open + 1, at).replaceAll('\\"', '"'));
        return end;
      }
      if (text.endsWith(delimiter, at)) break;
    }
    if (at === text.length && !this.isLast) return NEEDS_MORE;
    if (close < 0 || close >= at) this.handler.unclosedQuote?.(this.row, this.column, at === text.length);
    return NOT_QUOTED;
  }
}

function unescaped(quoted: string): string {
  const text = quoted.includes('"') ? quoted.replaceAll('""', '"') : quoted;
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}
