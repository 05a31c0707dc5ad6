import { printable } from "../model/errors.js";
import type { Markup } from "../render/markup.js";
import { printAll } from "./output.js";

/** Prints a workbook's text, under its name if the output has others too. A file that cannot be opened gets no heading. */
export function printDocument(pieces: AsyncIterable<string>, name: string | undefined, markup: Markup): Promise<void> {
  return printAll(name === undefined ? pieces : underHeading(`${markup.workbookHeading(printable(name))}\n\n`, pieces));
}

async function* underHeading(heading: string, pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let before = heading;
  for await (const piece of pieces) {
    yield before + piece;
    before = "";
  }
  yield before || "\n";
}
