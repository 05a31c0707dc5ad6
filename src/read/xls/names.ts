import type { Fields } from "../biff/fields.js";
import type { TokenLookups } from "../biff/formula/tokens.js";
import {
  type LinkedWorkbook,
  type StoredName,
  spellSheets,
  type WorkbookLinks,
} from "../biff/formula/workbook-links.js";
import { Type } from "./record-types.js";
import type { XlsRecords, XlsStream } from "./records.js";

const BUILT_IN = 0x20;
/** A built-in name is stored as one character, whose code is its place here. */
const BUILT_IN_NAMES = (
  "Consolidate_Area Auto_Open Auto_Close Extract Database Criteria Print_Area Print_Titles Recorder Data_Form " +
  "Auto_Activate Auto_Deactivate Sheet_Title _FilterDatabase"
).split(" ");
/** What a SupBook record has in place of the length of a path. */
const SUP_BOOK_KINDS: Readonly<Record<number, LinkedWorkbook["kind"] | undefined>> = { 1025: "self", 14849: "addIn" };
const SHEET_LINK_BYTES = 6;

/** Gathers the names and the links that formulas point to, and looks them up. */
export class XlsNames implements TokenLookups {
  readonly version: XlsStream["version"];
  /** Until BIFF5, the globals and each sheet have a list of their own, with an entry for each sheet referred to. */
  private readonly oldLinks: { readonly path: string; readonly names: string[] }[] = [];

  constructor(
    private readonly stream: XlsStream,
    readonly links: WorkbookLinks,
    private readonly ofGlobals?: XlsNames,
  ) {
    this.version = stream.version;
  }

  forSheet(): XlsNames {
    return new XlsNames(this.stream, this.links, this);
  }

  accept(record: XlsRecords): void {
    const isOld = this.version < 8;
    if (this.ofGlobals && !isOld) return;
    switch (record.type) {
      case Type.Lbl:
      case Type.Lbl3:
        if (!this.ofGlobals) this.addName(record);
        break;
      case Type.SupBook:
        this.addWorkbook(record);
        break;
      case Type.ExternName:
      case Type.ExternName3: {
        const name = record.text(record.skip(this.version < 3 ? 0 : this.version < 5 ? 2 : 6).u8());
        (isOld ? this.oldLinks : this.links.workbooks).at(-1)?.names.push(name);
        break;
      }
      case Type.ExternSheet:
        if (isOld) this.oldLinks.push({ path: record.text(record.skip(1).remaining), names: [] });
        else this.addSheetLinks(record);
    }
  }

  text(fields: Fields, length: number): string {
    if (this.version < 8) return this.stream.encoding.decode(fields.take(length));
    return fields.characters(length, fields.u8() & 1 ? 2 : 1);
  }

  name(index: number): string | undefined {
    return this.links.name(index);
  }

  linkedName(link: number, index: number): string | undefined {
    if (this.version === 8) return this.links.linkedName(link, index);
    if (link < 0) return this.links.qualifiedName(index);
    return this.oldLinks[link - 1]?.names[index - 1] ?? this.ofGlobals?.linkedName(link, index);
  }

  sheetPrefix(link: number, stated?: readonly [number, number]): string | undefined {
    if (!stated) return this.links.sheetPrefix(link);
    if (link < 0) return this.links.ownSheetPrefix(...stated);
    const [, workbook, sheet] = /(\[[^[\]]+\])([^[\]]+)$/.exec(this.oldLinks[link - 1]?.path ?? "") ?? [];
    return workbook && spellSheets(sheet, sheet, workbook);
  }

  /** A damaged name keeps its place, as tokens count on that. */
  private addName(record: XlsRecords): void {
    const { names } = this.links;
    const index = names.push({ name: "#NAME?", scope: -1, tokens: { bytes: new Uint8Array(0), size: 0 } }) - 1;
    names[index] = readName(record);
  }

  private addWorkbook(record: XlsRecords): void {
    const sheetCount = record.u16();
    const length = record.u16();
    const workbook = this.links.addWorkbook(SUP_BOOK_KINDS[length] ?? "external");
    if (workbook.kind !== "external") return;
    record.text(length);
    while (workbook.sheets.length < sheetCount) workbook.sheets.push(record.text(record.u16()));
  }

  private addSheetLinks(record: XlsRecords): void {
    for (record.skip(2); record.remaining >= SHEET_LINK_BYTES; ) {
      this.links.sheetLinks.push({ workbook: record.u16(), first: record.i16(), last: record.i16() });
    }
  }
}

function readName(record: XlsRecords): StoredName {
  const { version } = record;
  const flags = record.u16();
  const length = record.skip(1).u8();
  const size = version === 2 ? record.u8() : record.u16();
  const scope = version < 5 ? -1 : record.skip(2).u16() - 1;
  const stored = record.skip(version < 5 ? 0 : 4).text(length);
  const name = (flags & BUILT_IN && BUILT_IN_NAMES[stored.charCodeAt(0)]) || stored;
  return { name, scope, tokens: record.tokens(size) };
}
