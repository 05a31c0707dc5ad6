import { corruptFile } from "../../model/errors.js";

/** Each character is an argument of `fromCharCode`, and the stack has room for only so many. */
const CHARACTERS_AT_ONCE = 8192;

const double = new DataView(new ArrayBuffer(8));

/**
 * Reads little-endian fields one after another, and never past `end`.
 * It has no DataView, as making one takes longer than reading a small record or a formula.
 */
export class Fields {
  bytes: Uint8Array;
  at: number;
  end: number;

  constructor(bytes: Uint8Array, at = 0, end = bytes.length) {
    this.bytes = bytes;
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
    const at = this.advance(2);
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.i32() >>> 0;
  }

  i32(): number {
    const { bytes } = this;
    const at = this.advance(4);
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  f64(): number {
    double.setInt32(0, this.i32(), true);
    double.setInt32(4, this.i32(), true);
    return double.getFloat64(0, true);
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
