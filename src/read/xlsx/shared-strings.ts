import { corruptFile } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import type { StringList } from "../../model/string-list.js";
import { asUtf8 } from "../xml/as-utf8.js";
import { nameId, TagScanner } from "../xml/tag-scanner.js";
import type { ZipArchive } from "../zip/archive.js";
import { RichText } from "./rich-text.js";

const STRING_ITEM = nameId("si");

/** Appends the workbook's strings to `strings`, and yields after each piece. An empty `<si/>` takes an index too. */
export async function* readSharedStrings(zip: ZipArchive, part: string, strings: StringList): AsyncGenerator<void> {
  const { limits } = zip.context;
  const tag = new TagScanner(part, limits);
  const richText = new RichText();
  let textLength = 0;

  const scan = (): void => {
    while (tag.next()) {
      if (tag.name !== STRING_ITEM) richText.accept(tag);
      else if (tag.closes) {
        const text = richText.take();
        textLength += text.length;
        strings.add(text);
      }
    }
    if (textLength > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", "The workbook");
    if (strings.length > limits.maxCells) throw limitExceeded(limits, "maxCells", "The workbook's string table");
  };

  for await (const piece of asUtf8(zip.stream(part))) {
    tag.feed(piece);
    scan();
    yield;
  }
  tag.feedEnd();
  scan();
  if (tag.depth !== 0) throw corruptFile(`the part ${part} is cut off`);
}
