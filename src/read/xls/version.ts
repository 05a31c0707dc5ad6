import { corruptFile } from "../../model/errors.js";
import { Fields } from "../biff/fields.js";
import { isBof, Type } from "./record-types.js";
import { HEADER_BYTES, NO_RECORD, type XlsVersion } from "./records.js";

const VERSIONS: Readonly<Record<number, XlsVersion | undefined>> = {
  [Type.BOF2]: 2,
  [Type.BOF3]: 3,
  [Type.BOF4]: 4,
};

const STATED_VERSIONS: readonly (XlsVersion | undefined)[] = [undefined, undefined, 2, 3, 4, 5, 8];

const BIFF8_BOF_BYTES = 16;

/** From the BOF record that the stream starts with. */
export function versionOf(bytes: Uint8Array): XlsVersion {
  const bof = new Fields(bytes);
  const type = bof.remaining >= HEADER_BYTES ? bof.u16() : NO_RECORD;
  if (!isBof(type)) throw corruptFile("its workbook does not start as one should");
  const size = bof.u16();
  return VERSIONS[type] ?? STATED_VERSIONS[bof.u16() >> 8] ?? (size >= BIFF8_BOF_BYTES ? 8 : 5);
}
