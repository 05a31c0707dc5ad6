import { viewOf } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";

/** Each character is an argument of `fromCharCode`, and the stack has room for only so many. */
const CHARACTERS_AT_ONCE = 8192;

/** Reads little-endian fields one after another, and never past `end`. */
export class Fields {
  bytes: Uint8Array;
  view: DataView;
  at: number;
  end: number;

  constructor(bytes: Uint8Array, at = 0, end = bytes.length) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.at = at;
    this.end = end;
  }

  get remaining(): number {
    return this.end - this.at;
  }

  u8(): number {
    return this.bytes[this.advance(1)];
  }

  u16(): number {
    return this.view.getUint16(this.advance(2), true);
  }

  i16(): number {
    return this.view.getInt16(this.advance(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  f64(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  skip(count: number): this {
    this.advance(count);
    return this;
  }

  /** A view, not a copy. */
  take(count: number): Uint8Array {
    return this.bytes.subarray(this.advance(count), this.at);
  }

  /** UTF-16 text; or, with one byte a character, the same without its zero high bytes. */
  characters(count: number, width: 1 | 2 = 2): string {
    const { bytes } = this;
    let at = this.advance(count * width);
    let text = "";
    for (let left = count; left > 0; left -= CHARACTERS_AT_ONCE) {
      const codes = new Array<number>(Math.min(left, CHARACTERS_AT_ONCE));
      for (let index = 0; index < codes.length; index++, at += width) {
        codes[index] = width === 1 ? bytes[at] : bytes[at] | (bytes[at + 1] << 8);
      }
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** Moves on, and tells where it was. */
  private advance(count: number): number {
    const { at } = this;
    if (count < 0 || at + count > this.end) throw corruptFile("a record is shorter than what it should hold");
    this.at = at + count;
    return at;
  }
}

/** Text up to its first NUL. */
export function untilNul(text: string): string {
  return text.split("\0", 1)[0];
}
