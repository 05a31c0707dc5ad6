import type { DateSystem } from "../../model/dates.js";
import { corruptFile } from "../../model/errors.js";
import type { SheetInfo, SheetState } from "../../model/workbook.js";
import { type LinkedBook, WorkbookLinks } from "../biff/formula/workbook-links.js";
import { unlessDamaged } from "../damage.js";
import type { Relationships } from "../ooxml/relationships.js";
import type { ZipArchive } from "../zip/archive.js";
import { Brt } from "./record-types.js";
import { forEachRecord, type XlsbRecords } from "./records.js";

export interface WorkbookPart {
  readonly sheets: SheetInfo[];
  /** By sheet index. */
  readonly relationshipIds: string[];
  readonly links: WorkbookLinks;
  dateSystem: DateSystem;
}

const STATES: readonly SheetState[] = ["visible", "hidden", "veryHidden"];
const SHEET_LINK_BYTES = 12;

export async function readWorkbookPart(zip: ZipArchive, part: string, related: Relationships): Promise<WorkbookPart> {
  const book: WorkbookPart = { sheets: [], relationshipIds: [], links: new WorkbookLinks(), dateSystem: 1900 };
  const { links } = book;
  const otherBooks = new Map<string | undefined, LinkedBook>();
  let hasAllSheets = false;
  await forEachRecord(zip, part, (record) => {
    if (record.type === Brt.WbProp) book.dateSystem = record.u8() & 1 ? 1904 : 1900;
    else if (record.type === Brt.BundleSh) addSheet(record, book);
    else if (record.type === Brt.EndBundleShs) hasAllSheets = true;
    else if (record.type === Brt.SupBookSrc) {
      otherBooks.set(related.byId(record.text())?.target, links.addBook("external"));
    } else acceptLink(record, links);
  });
  if (!hasAllSheets) throw corruptFile("its list of sheets is missing or cut off");
  for (const [target, other] of otherBooks) {
    if (target) {
      await unlessDamaged("The links to other workbooks", zip.context.warn, () => readOtherBook(zip, target, other));
    }
  }
  return book;
}

function addSheet(record: XlsbRecords, { sheets, relationshipIds, links }: WorkbookPart): void {
  const state = STATES[record.u32()] ?? "visible";
  relationshipIds.push(record.skip(4).text());
  const name = record.text();
  links.sheetNames.push(name);
  sheets.push({ name, index: sheets.length, state });
}

function acceptLink(record: XlsbRecords, links: WorkbookLinks): void {
  switch (record.type) {
    case Brt.SupSelf:
    case Brt.SupSame:
      links.addBook("self");
      break;
    case Brt.SupAddin:
      links.addBook("addIn");
      break;
    case Brt.PlaceholderName:
      links.books.at(-1)?.names.push(record.text());
      break;
    case Brt.ExternSheet:
      for (record.skip(4); record.remaining >= SHEET_LINK_BYTES; ) {
        links.sheetLinks.push({ book: record.u32(), first: record.i32(), last: record.i32() });
      }
      break;
    case Brt.Name: {
      const [scope, name, { bytes, size }] = [record.skip(5).i32(), record.text(), record.tokens()];
      links.names.push({ scope, name, tokens: { bytes: bytes.slice(), size } });
    }
  }
}

function readOtherBook(zip: ZipArchive, part: string, book: LinkedBook): Promise<void> {
  return forEachRecord(zip, part, (record) => {
    if (record.type === Brt.SupNameStart) book.names.push(record.text());
    else if (record.type === Brt.SupTabs) {
      for (let left = record.u32(); left > 0; left--) book.sheets.push(record.text());
    }
  });
}
