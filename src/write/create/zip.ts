import { joinBytes, viewOf } from "../../model/byte-source.js";
import { gzipPieces } from "../../platform/gzip.js";
import { cannotWrite } from "../excel-rules.js";

export type ZipPart = readonly [name: string, content: string | AsyncIterable<string>];

const LOCAL_HEADER = 0x04034b50;
const DATA_DESCRIPTOR = 0x08074b50;
const DIRECTORY_HEADER = 0x02014b50;
const END_OF_DIRECTORY = 0x06054b50;
const VERSION = 20;
const SIZES_FOLLOW_DATA = 8;
const DEFLATED = 8;
/** 1980-01-01, so that the same rows give the same bytes. */
const DOS_DATE = 0x21;
/** Anything larger needs Zip64, which not every reader of workbooks takes. */
const MOST_BYTES = 0xffff_fffe;
const MOST_PARTS = 0xfffe;
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;
const LEVEL = 2;

const encoder = new TextEncoder();
const u16 = (...values: number[]): number[] => values.flatMap((value) => [value & 0xff, value >>> 8]);
const u32 = (...values: number[]): number[] => values.flatMap((value) => u16(value & 0xffff, value >>> 16));

/** A zip, made as its parts come, of which nothing is held but the directory. */
export async function* zipPieces(parts: AsyncIterable<ZipPart>): AsyncGenerator<Uint8Array> {
  const directory: Uint8Array[] = [];
  let offset = 0;
  const counted = (bytes: Uint8Array): Uint8Array => {
    offset = checkedSize(offset + bytes.length, "The workbook");
    return bytes;
  };
  for await (const [path, content] of parts) {
    if (directory.length === MOST_PARTS) throw cannotWrite("The workbook has more sheets than a zip can hold.");
    const name = encoder.encode(path);
    const start = offset;
    const header = (sizes: number[]): number[] => [
      ...u16(VERSION, SIZES_FOLLOW_DATA, DEFLATED, 0, DOS_DATE),
      ...sizes,
      ...u16(name.length, 0),
    ];
    yield counted(Uint8Array.of(...u32(LOCAL_HEADER), ...header(u32(0, 0, 0)), ...name));
    const dataStart = offset;
    // Between its header and its trailer, a gzip stream is what a zip wants. The trailer has the checksum and the size.
    let held: Uint8Array = new Uint8Array();
    let skipped = GZIP_HEADER_BYTES;
    for await (const piece of gzipPieces(encoded(path, content), LEVEL)) {
      held = joinBytes([held, piece]);
      if (held.length <= skipped + GZIP_TRAILER_BYTES) continue;
      const data = held.subarray(skipped, -GZIP_TRAILER_BYTES);
      held = held.slice(-GZIP_TRAILER_BYTES);
      skipped = 0;
      yield counted(data);
    }
    const sizes = u32(viewOf(held).getUint32(0, true), offset - dataStart, viewOf(held).getUint32(4, true));
    yield counted(Uint8Array.of(...u32(DATA_DESCRIPTOR), ...sizes));
    const place = [...u16(0, 0, 0), ...u32(0, start)];
    directory.push(Uint8Array.of(...u32(DIRECTORY_HEADER), ...u16(VERSION), ...header(sizes), ...place, ...name));
  }
  const entries = joinBytes(directory);
  const end = [...u16(0, 0, directory.length, directory.length), ...u32(entries.length, offset), ...u16(0)];
  yield counted(joinBytes([entries, Uint8Array.of(...u32(END_OF_DIRECTORY), ...end)]));
}

async function* encoded(path: string, content: ZipPart[1]): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const text of typeof content === "string" ? [content] : content) {
    const bytes = encoder.encode(text);
    size = checkedSize(size + bytes.length, `The XML of ${path}`);
    yield bytes;
  }
}

function checkedSize(size: number, subject: string): number {
  if (size > MOST_BYTES) throw cannotWrite(`${subject} would be larger than 4 GB. Share the rows among several files.`);
  return size;
}
