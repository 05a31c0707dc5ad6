import { type ByteSource, viewOf } from "../../model/byte-source.js";
import { corruptFile, unsupportedFormat } from "../../model/errors.js";

export interface ZipEntry {
  /** With forward slashes, and none in front. */
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly crc: number;
  readonly compressedSize: number;
  /** As declared, which may be false. */
  readonly size: number;
  readonly headerOffset: number;
}

// Signatures and sizes from PKWARE's APPNOTE, section 4.3.
const END_SIGNATURE = 0x06054b50;
const END_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_SIZE = 20;
const ZIP64_END_SIGNATURE = 0x06064b50;
const ZIP64_END_SIZE = 56;
const ZIP64_EXTRA_ID = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_SIZE = 46;
const LOCAL_SIGNATURE = 0x04034b50;
const LOCAL_SIZE = 30;

/** A workbook with a picture in each of 100,000 rows stays well below this. */
const MOST_ENTRIES = 500_000;

/** The central directory is the only record to trust: sizes in local headers are often blank. */
export async function readDirectory(source: ByteSource): Promise<ZipEntry[]> {
  const { start, size } = await locateDirectory(source);
  const bytes = await source.read(start, start + size);
  const view = viewOf(bytes);
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at < size; ) {
    // Some writers count the end record into the directory's size.
    if (at + 4 <= bytes.length && view.getUint32(at, true) === END_SIGNATURE) break;
    if (at + ENTRY_SIZE > bytes.length || view.getUint32(at, true) !== ENTRY_SIGNATURE) {
      throw corruptFile("its zip directory cannot be read");
    }
    if (entries.length === MOST_ENTRIES) throw unsupportedFormat(`a zip archive of over ${MOST_ENTRIES} files`);
    const nameEnd = at + ENTRY_SIZE + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const widen = zip64Fields(bytes.subarray(nameEnd, extraEnd));
    const name = decoder.decode(bytes.subarray(at + ENTRY_SIZE, nameEnd));
    entries.push({
      name: name.replaceAll("\\", "/").replace(/^\/+/, ""),
      isEncrypted: (view.getUint16(at + 8, true) & 1) !== 0,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      size: widen(view.getUint32(at + 24, true)),
      compressedSize: widen(view.getUint32(at + 20, true)),
      headerOffset: widen(view.getUint32(at + 42, true)),
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

/** Where an entry's bytes begin, after its local header. */
export async function dataOffset(source: ByteSource, entry: ZipEntry): Promise<number> {
  const header = viewOf(await source.read(entry.headerOffset, entry.headerOffset + LOCAL_SIZE));
  if (header.byteLength < LOCAL_SIZE || header.getUint32(0, true) !== LOCAL_SIGNATURE) {
    throw corruptFile(`the part ${entry.name} is not where the zip directory says`);
  }
  const start = entry.headerOffset + LOCAL_SIZE + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + entry.compressedSize > source.size) throw corruptFile(`the part ${entry.name} is cut off`);
  return start;
}

async function locateDirectory(source: ByteSource): Promise<{ start: number; size: number }> {
  const tailStart = Math.max(0, source.size - ZIP64_LOCATOR_SIZE - END_SIZE - LONGEST_COMMENT);
  const tail = viewOf(await source.read(tailStart, source.size));
  let end = tail.byteLength - END_SIZE;
  while (end >= 0 && tail.getUint32(end, true) !== END_SIGNATURE) end--;
  if (end < 0) throw corruptFile("it is cut off before its zip directory, as after an unfinished download");

  const locator = end - ZIP64_LOCATOR_SIZE;
  if (locator >= 0 && tail.getUint32(locator, true) === ZIP64_LOCATOR_SIGNATURE) {
    const at = uint64(tail, locator + 8);
    const record = viewOf(await source.read(at, at + ZIP64_END_SIZE));
    if (record.byteLength === ZIP64_END_SIZE && record.getUint32(0, true) === ZIP64_END_SIGNATURE) {
      return { size: uint64(record, 40), start: uint64(record, 48) };
    }
  }
  return { size: tail.getUint32(end + 12, true), start: tail.getUint32(end + 16, true) };
}

/** A field that is all ones has its true value in the Zip64 extra data, in the order size, compressed size, offset. */
function zip64Fields(extra: Uint8Array): (field: number) => number {
  const view = viewOf(extra);
  let at = 0;
  while (at + 4 <= extra.length && view.getUint16(at, true) !== ZIP64_EXTRA_ID) at += 4 + view.getUint16(at + 2, true);
  at += 4;
  return (field) => {
    if (field !== IN_ZIP64_FIELD || at + 8 > extra.length) return field;
    at += 8;
    return uint64(view, at - 8);
  };
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
