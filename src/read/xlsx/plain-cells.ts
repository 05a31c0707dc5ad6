import type { Formula } from "../../model/cell.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { PLAIN_STYLE } from "../../model/style.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { afterQuote, matches, word, words } from "../xml/byte-patterns.js";
import { decodeCharacterData } from "../xml/character-data.js";
import { DecimalReader } from "../xml/decimal.js";
import type { TagScanner } from "../xml/tag-scanner.js";

const CELL_START = word("<c r");
const REFERENCE = word(' r="');
const STYLE = word(' s="');
const TYPE = word(' t="');
const VALUE_START = word("><v>");
const VALUE_END = word("</v>");
const CELL_END = word("</c>");
const ROW_END = word("</ro");
const ROW_CHANGE = words('row><row r="');
const SPANS = words(' spans="');
const DESCENT = words(" x14ac:dyDescent");
const SHARED_FORMULA = words('><f t="shared" s');
const SHARED_INDEX = word('si="');
const INLINE_START = words(' t="inlineStr"><is><');
const INLINE_TEXT = word("><t>");
const INLINE_END = words("</t></is></c");

const NOT_PLAIN = -1;

const QUOTE = 0x22;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const LESS = 0x3c;
const GREATER = 0x3e;
const UPPER_A = 0x41;
const UPPER_Z = 0x5a;
const TYPE_BOOLEAN = 0x62;
const TYPE_NUMBER = 0x6e;
const TYPE_SHARED_STRING = 0x73;

/**
 * The fast lane, for cells spelt exactly as Excel and most libraries spell them. It matches a whole cell at once,
 * four bytes at a step, and is three times as fast as going from tag to tag. Any other cell is left untouched.
 *
 *   <c r="B2" s="3" t="s"><v>41</v></c>
 *   <c r="C2"><f t="shared" si="0"/><v>1.5</v></c>
 *   <c r="D2" s="3"/>
 *   <c r="E2" t="inlineStr"><is><t>Oban</t></is></c>
 */
export class PlainCells {
  /** Of the last cell that was read. */
  row = 0;
  column = 0;
  private readonly decimals = new DecimalReader();
  /** Where the last whole number ended. */
  private end = 0;
  private text = "";

  constructor(
    private readonly builder: SheetBuilder,
    private readonly styleIds: readonly number[],
    private readonly sharedFormulas: ReadonlyMap<number, Formula>,
  ) {}

  /** Moves the scanner past the plain cells that come next. False if there are none. */
  scan(tag: TagScanner): boolean {
    const { bytes, view, limit, at: start } = tag;
    let at = start;
    while (at < limit) {
      const first = view.getInt32(at, true);
      if (first !== CELL_START && first !== ROW_END) break;
      const next = first === CELL_START ? this.readCell(bytes, view, at, limit) : this.nextRow(bytes, view, at, limit);
      if (next === at) break;
      at = next;
    }
    tag.at = at;
    return at > start;
  }

  /** Gives the end of the cell; or its start, if it is not plain or has not arrived whole. */
  private readCell(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
    if (view.getInt32(start + 2, true) !== REFERENCE) return start;
    let at = start + 6;
    let column = 0;
    for (let byte = bytes[at]; byte >= UPPER_A && byte <= UPPER_Z; byte = bytes[++at]) {
      column = column * 26 + byte - UPPER_A + 1;
    }
    const row = this.quotedNumber(bytes, at);
    if (row <= 0 || column === 0) return start;
    at = this.end;

    let style = 0;
    if (view.getInt32(at, true) === STYLE) {
      style = this.quotedNumber(bytes, at + 4);
      if (style < 0) return start;
      at = this.end;
    }
    const id = style < this.styleIds.length ? this.styleIds[style] : PLAIN_STYLE;
    let type = TYPE_NUMBER;
    if (view.getInt32(at, true) === TYPE) {
      if (bytes[at + 5] !== QUOTE) {
        const end = this.readInlineText(bytes, view, at, limit);
        if (end === NOT_PLAIN) return start;
        this.builder.addText(row, column, this.text, id);
        return this.pass(row, column, end);
      }
      type = bytes[at + 4];
      at += 6;
    }

    let formula: Formula | undefined;
    if (view.getInt32(at, true) !== VALUE_START) {
      if (bytes[at] === SLASH) {
        if (bytes[at + 1] !== GREATER || at >= limit) return start;
        this.builder.addBlank(row, column, id);
        return this.pass(row, column, at + 2);
      }
      formula = this.sharedFormula(bytes, view, at);
      at = this.end + 1;
      if (!formula || view.getInt32(at, true) !== VALUE_START) return start;
    }

    const value = this.decimals.read(bytes, at + 4);
    at = this.decimals.end;
    const isWhole =
      view.getInt32(at, true) === VALUE_END && view.getInt32(at + 4, true) === CELL_END && at + 8 <= limit;
    if (!isWhole || Number.isNaN(value)) return start;
    if (type === TYPE_NUMBER) this.builder.addNumber(row, column, value, id, formula);
    else if (type === TYPE_SHARED_STRING) {
      this.builder.addSharedText(row, column, (value | 0) === value ? value | 0 : -1, id, formula);
    } else if (type === TYPE_BOOLEAN) this.builder.addBoolean(row, column, value !== 0, id, formula);
    else return start;
    return this.pass(row, column, at + 8);
  }

  /**
   * From the end of one row into the next, unless that one has a height, a style, an outline level or the like.
   *
   *   </row><row r="3" spans="1:10" x14ac:dyDescent="0.25">
   *   ^                                                    ^ returned
   */
  private nextRow(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
    if (!matches(view, start + 2, ROW_CHANGE)) return start;
    const row = this.quotedNumber(bytes, start + 14);
    let at = this.end;
    if (matches(view, at, SPANS)) at = afterQuote(bytes, at + 4 * SPANS.length, limit);
    if (matches(view, at, DESCENT)) at = afterQuote(bytes, at + 4 * DESCENT.length + 2, limit);
    return row > 0 && at < limit && bytes[at] === GREATER ? this.pass(row, 0, at + 1) : start;
  }

  private pass(row: number, column: number, end: number): number {
    this.row = row;
    this.column = column;
    return end;
  }

  /**
   *   ><f t="shared" si="0"/>
   *   ^                    ^ end
   */
  private sharedFormula(bytes: Uint8Array, view: DataView, at: number): Formula | undefined {
    if (!matches(view, at, SHARED_FORMULA) || view.getInt32(at + 15, true) !== SHARED_INDEX) return undefined;
    const index = this.quotedNumber(bytes, at + 19);
    return index >= 0 && bytes[this.end] === SLASH ? this.sharedFormulas.get(index) : undefined;
  }

  /** Puts the cell's text in `text`, and gives the end of the cell. */
  private readInlineText(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
    const textStart = start + 22;
    if (textStart > limit || !matches(view, start, INLINE_START)) return NOT_PLAIN;
    if (view.getInt32(textStart - 4, true) !== INLINE_TEXT) return NOT_PLAIN;
    let at = textStart;
    while (bytes[at] !== LESS) at++;
    const end = at + 4 * INLINE_END.length + 1;
    if (end > limit || !matches(view, at, INLINE_END) || bytes[end - 1] !== GREATER) return NOT_PLAIN;
    this.text = unescapeOffice(decodeCharacterData(bytes, textStart, at));
    return end;
  }

  /** The digits before a closing quote, or -1 if anything else is there. */
  private quotedNumber(bytes: Uint8Array, start: number): number {
    let at = start;
    let number = 0;
    for (let byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) number = number * 10 + byte - ZERO;
    this.end = at + 1;
    return bytes[at] === QUOTE && at > start ? number : -1;
  }
}
