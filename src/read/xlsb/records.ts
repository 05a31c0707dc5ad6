import type { Rect } from "../../model/address.js";
import { joinBytes } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import { Pacer } from "../../platform/pacer.js";
import { Fields } from "../biff/fields.js";
import type { Tokens } from "../biff/formula/tokens.js";
import { rectOf } from "../biff/ranges.js";
import type { ZipArchive } from "../zip/archive.js";

const NO_TEXT = 0xffff_ffff;
const MORE = 0x80;
const INCOMPLETE = -1;
/** Far above any record of a real file, so that a damaged size cannot gather a whole part in memory. */
const LARGEST_RECORD = 1 << 24;
/** A record that is read costs about as much as an XML element with three attributes. */
const NODES_PER_RECORD = 4;

/** A cursor over the records of a part that comes in pieces. Its fields are those of the current record. */
export class XlsbRecords extends Fields {
  type = 0;
  /** Where the next record starts in `bytes`. */
  private position = 0;

  constructor(private readonly part: string) {
    super(new Uint8Array(0));
  }

  feed(piece: Uint8Array): void {
    const rest = this.bytes.subarray(this.position);
    this.bytes =
      rest.length > 0 ? joinBytes([rest, piece]) : new Uint8Array(piece.buffer, piece.byteOffset, piece.length);
    this.position = 0;
  }

  /** False when the rest of the piece is less than a record. */
  next(): boolean {
    this.at = this.position;
    const type = this.packedNumber(2);
    const size = this.packedNumber(4);
    if (size > LARGEST_RECORD) throw corruptFile(`the part ${this.part} has a record of an impossible size`);
    if (size === INCOMPLETE || this.at + size > this.bytes.length) return false;
    this.type = type;
    this.end = this.at + size;
    this.position = this.end;
    return true;
  }

  checkEnd(): void {
    if (this.position < this.bytes.length) throw corruptFile(`the part ${this.part} is cut off`);
  }

  /** An XLWideString; "" for one that is null. */
  text(): string {
    const length = this.u32();
    return length === NO_TEXT ? "" : this.characters(length);
  }

  range(): Rect {
    return rectOf(this.u32(), this.u32(), this.u32(), this.u32());
  }

  ranges(): Rect[] {
    const ranges: Rect[] = [];
    for (let left = this.i32(); left > 0; left--) ranges.push(this.range());
    return ranges;
  }

  /** The tokens and their extra data each follow a size. */
  tokens(): Tokens {
    const main = this.take(this.u32());
    const extra = this.remaining >= 4 ? this.take(this.u32()) : undefined;
    return { bytes: extra?.length ? joinBytes([main, extra]) : main, size: main.length };
  }

  /** Seven bits a byte, low bits first. */
  private packedNumber(mostBytes: number): number {
    let value = 0;
    for (let index = 0; index < mostBytes; index++) {
      if (this.at >= this.bytes.length) return INCOMPLETE;
      const byte = this.bytes[this.at++];
      value |= (byte & ~MORE) << (7 * index);
      if (byte < MORE) break;
    }
    return value;
  }
}

/** Visits each record of a part other than a sheet or the strings. What it holds is kept, and so counts as text. */
export async function forEachRecord(
  zip: ZipArchive,
  part: string,
  visit: (record: XlsbRecords) => void,
): Promise<void> {
  const { limits, signal } = zip.context;
  const records = new XlsbRecords(part);
  const pacer = new Pacer(signal);
  let size = 0;
  let nodes = 0;
  for await (const piece of zip.stream(part)) {
    size += piece.length;
    if (size > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", `The part ${part}`);
    records.feed(piece);
    while (records.next()) {
      const { at } = records;
      visit(records);
      if (records.at !== at) nodes += NODES_PER_RECORD;
    }
    if (nodes > limits.maxXmlNodes) throw limitExceeded(limits, "maxXmlNodes", `The part ${part}`);
    if (pacer.isDue()) await pacer.pause();
  }
  records.checkEnd();
}
