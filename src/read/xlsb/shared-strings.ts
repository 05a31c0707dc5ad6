import { checkSharedStrings } from "../../model/limits.js";
import { StringList } from "../../model/string-list.js";
import type { ZipArchive } from "../zip/archive.js";
import { Brt } from "./record-types.js";
import { XlsbRecords } from "./records.js";

/** Reads the workbook's strings, and yields 0 after each piece. */
export async function* readSharedStrings(zip: ZipArchive, part: string): AsyncGenerator<number, StringList> {
  const strings = new StringList();
  const { limits } = zip.context;
  const records = new XlsbRecords(part);
  let textLength = 0;

  const scan = (): void => {
    while (records.next()) {
      if (records.type !== Brt.SSTItem) continue;
      const text = records.skip(1).text();
      textLength += text.length;
      strings.add(text);
    }
  };

  for await (const piece of zip.stream(part)) {
    records.feed(piece);
    scan();
    checkSharedStrings(limits, strings.length, textLength);
    yield 0;
  }
  records.checkEnd();
  return strings;
}
