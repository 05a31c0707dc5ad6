import { viewOf } from "../../model/byte-source.js";
import { Pacer } from "../../platform/pacer.js";
import type { ReadContext } from "../reader.js";
import { isBof, Type } from "../xls/record-types.js";
import { HEADER_BYTES, type XlsRecords } from "../xls/records.js";
import { rc4, unlockRc4 } from "./rc4.js";
import { unlockXor, unmask } from "./xor.js";

const XOR = 0;
const BLOCK_BYTES = 1024;
const NEVER_ENCRYPTED: readonly number[] = [
  Type.FilePass,
  Type.UsrExcl,
  Type.FileLock,
  Type.InterfaceHdr,
  Type.RRDInfo,
  Type.RRDHead,
];
const SHEET_OFFSET_BYTES = 4;

/** A decrypted copy of the stream that a FilePass record is in. */
export async function decryptXls(filePass: XlsRecords, context: ReadContext): Promise<Uint8Array> {
  const { bytes } = filePass.stream;
  const plain = new Uint8Array(bytes);
  const pacer = new Pacer(context.signal);
  let decrypt: (start: number, end: number, recordSize: number) => void;
  if (filePass.version < 8 || filePass.u16() === XOR) {
    const pad = await unlockXor(filePass, context);
    decrypt = (start, end, recordSize) => unmask(plain.subarray(start, end), pad, start + recordSize);
  } else {
    // The cipher runs over the whole stream, even where its output is not used.
    const keyOf = await unlockRc4(filePass, context);
    const whole = new Uint8Array(bytes);
    for (let at = 0; at < whole.length; at += BLOCK_BYTES) {
      rc4(keyOf(at / BLOCK_BYTES), whole.subarray(at, at + BLOCK_BYTES));
      if (pacer.isDue()) await pacer.pause();
    }
    decrypt = (start, end) => plain.set(whole.subarray(start, end), start);
  }

  // Types and sizes are in the clear, and so is where each sheet starts.
  const view = viewOf(bytes);
  for (let at = filePass.position; at + HEADER_BYTES <= bytes.length; ) {
    const [type, size] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
    const start = at + HEADER_BYTES + (type === Type.BoundSheet ? SHEET_OFFSET_BYTES : 0);
    at += HEADER_BYTES + size;
    if (start < at && at <= bytes.length && !isBof(type) && !NEVER_ENCRYPTED.includes(type)) decrypt(start, at, size);
  }
  return plain;
}
