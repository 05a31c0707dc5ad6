import { limitExceeded } from "../../model/limits.js";
import type { StringList } from "../../model/string-list.js";
import type { ZipArchive } from "../zip/archive.js";
import { Brt } from "./record-types.js";
import { XlsbRecords } from "./records.js";

/** Appends the workbook's strings to `strings`, and yields after each piece. */
export async function* readSharedStrings(zip: ZipArchive, part: string, strings: StringList): AsyncGenerator<void> {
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
    if (textLength > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", "The workbook");
    if (strings.length > limits.maxCells) throw limitExceeded(limits, "maxCells", "The workbook's string table");
    yield;
  }
  records.checkEnd();
}
