import type { Warn } from "../../model/warnings.js";
import type { WorkbookProperties } from "../../model/workbook.js";
import { Fields, untilNul } from "../biff/fields.js";
import { isReadable } from "../damage.js";
import { codePageDecoder } from "../xls/code-pages.js";
import type { CompoundFile } from "./compound-file.js";

type Keys = Readonly<Record<number, keyof WorkbookProperties | undefined>>;
type PropertiesDraft = { -readonly [Key in keyof WorkbookProperties]: string };

/** The two property sets of [MS-OLEPS], and their properties by id. */
const STREAMS: Readonly<Record<string, Keys>> = {
  "\x05SummaryInformation": {
    2: "title",
    3: "subject",
    4: "author",
    5: "keywords",
    6: "description",
    8: "lastModifiedBy",
    12: "created",
    13: "modified",
    18: "application",
  },
  "\x05DocumentSummaryInformation": { 2: "category", 15: "company" },
};
const FIRST_SET_OFFSET = 44;
const CODE_PAGE_ID = 1;
const UTF16 = 1200;
const WESTERN = 1252;
const ValueType = { CodePageText: 0x1e, UnicodeText: 0x1f, FileTime: 0x40 } as const;
const MS_FROM_1601_TO_1970 = 11_644_473_600_000;

/** The title, author and so on. Damage to them is a warning. */
export function readProperties(file: CompoundFile, warn: Warn): WorkbookProperties {
  const properties: PropertiesDraft = {};
  for (const [name, keys] of Object.entries(STREAMS)) {
    if (isReadable(() => readSet(file.stream(name), keys, properties))) continue;
    warn({
      code: "DAMAGED_PART",
      message: "The document properties could not be read, and the rest was read without them.",
    });
  }
  return properties;
}

function readSet(stream: Uint8Array | undefined, keys: Keys, properties: PropertiesDraft): void {
  if (!stream?.length) return;
  const start = new Fields(stream, FIRST_SET_OFFSET).u32();
  const list = new Fields(stream, start + 4);
  const places = new Map<number, number>();
  for (let left = list.u32(); left > 0; left--) places.set(list.u32(), start + list.u32());
  const codePageAt = places.get(CODE_PAGE_ID);
  const codePage = codePageAt === undefined ? WESTERN : new Fields(stream, codePageAt + 4).u16();
  for (const [id, at] of places) {
    const key = keys[id];
    const value = key && untilNul(readValue(new Fields(stream, at), codePage) ?? "").trim();
    if (key && value) properties[key] = value;
  }
}

function readValue(fields: Fields, codePage: number): string | undefined {
  const type = fields.u32();
  if (type === ValueType.UnicodeText) return fields.characters(fields.u32());
  if (type === ValueType.CodePageText) {
    if (codePage === UTF16) return fields.characters(fields.u32() >>> 1);
    return (codePageDecoder(codePage) ?? codePageDecoder(WESTERN))?.(fields.take(fields.u32()));
  }
  if (type !== ValueType.FileTime) return undefined;
  // It counts tenths of a microsecond. Writers put 0 for no date.
  const ms = Math.round((fields.u32() + fields.u32() * 2 ** 32) / 10_000) - MS_FROM_1601_TO_1970;
  return ms > 0 ? new Date(ms).toISOString().replace(/\.\d+Z$/, "Z") : undefined;
}
