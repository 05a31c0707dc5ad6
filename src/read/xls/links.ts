import type { SheetBuilder } from "../../model/sheet-builder.js";
import { type Fields, untilNul } from "../biff/fields.js";
import { addLink } from "../biff/sheet-extras.js";
import { readRange } from "./ranges.js";
import type { XlsRecords } from "./records.js";

/** The flags of a Hyperlink object ([MS-OSHARED] 2.3.7.1). */
const Has = { Moniker: 0x01, Location: 0x08, DisplayName: 0x10, FrameName: 0x80, MonikerAsText: 0x100 } as const;
/** The first four bytes of the class ids. */
const URL_MONIKER = 0x79ea_c9e0;
const FILE_MONIKER = 0x0000_0303;
const CLASS_ID_BYTES = 16;

/** Adds the link of an HLink record. */
export function readLink(record: XlsRecords, builder: SheetBuilder): void {
  const rect = readRange(record);
  const flags = record.skip(CLASS_ID_BYTES + 4).u32();
  if (flags & Has.DisplayName) readText(record);
  if (flags & Has.FrameName) readText(record);
  let address: string | undefined = "";
  if (flags & Has.Moniker) address = flags & Has.MonikerAsText ? readText(record) : readMoniker(record);
  if (address !== undefined) addLink(builder, rect, address, flags & Has.Location ? readText(record) : "");
}

function readText(fields: Fields): string {
  return untilNul(fields.characters(fields.u32()));
}

function readMoniker(record: XlsRecords): string | undefined {
  const kind = record.u32();
  record.skip(CLASS_ID_BYTES - 4);
  if (kind === URL_MONIKER) return untilNul(record.characters(record.u32() >>> 1));
  if (kind !== FILE_MONIKER) return undefined;
  const parents = "../".repeat(record.u16() & 0xff);
  const shortPath = untilNul(record.characters(record.u32(), 1));
  if (record.skip(24).u32() === 0) return parents + shortPath;
  const size = record.u32();
  return parents + record.skip(2).characters(size >>> 1);
}
