import { type ByteSource, bytesSource } from "../../model/byte-source.js";
import { corruptFile, unsupportedFormat } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import type { ReadContext, WorkbookReader } from "../reader.js";
import { plainReader } from "../text/plain-reader.js";
import type { TextFile } from "../text/text-file.js";
import { type MimePart, splitMime } from "./mime.js";
import { openHtml, openPageText, Page } from "./open-html.js";
import { listedSheets } from "./sheet-list.js";

/** Opens a "single file web page": a MIME message with a page for each sheet, or with just one page. */
export async function openMhtml(source: ByteSource, context: ReadContext): Promise<WorkbookReader> {
  const { limits } = context;
  if (source.size > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", "The file");
  const parts = splitMime(await source.read(0, source.size));
  const pages = parts.filter(({ type }) => type === "text/html");
  if (pages.length === 0) {
    throw unsupportedFormat("an email or MIME message without a web page", "Save its attachments, and read those.");
  }

  const textOf = (part: MimePart): Promise<TextFile> => openPageText(bytesSource(part.bytes()), context, part.charset);
  const listed = listedSheets(await (await textOf(pages[0])).whole()).filter(({ page }) => page !== undefined);
  if (listed.length === 0) return openHtml(bytesSource(pages[0].bytes()), context, pages[0].charset);

  const styleSheets = parts.filter(({ type }) => type === "text/css");
  const css = styleSheets.map((part) => new TextDecoder().decode(part.bytes())).join("\n");
  const reader = plainReader(context.name);
  return {
    ...reader,
    format: "html",
    sheets: listed.map(({ name, state }, index) => ({ name, index, state })),
    async *readSheet(builder) {
      const { name, page } = listed[builder.info.index];
      const part = pages.find(({ fileName }) => fileName === page || fileName === `<${page}>`);
      if (!part) throw corruptFile(`the page of the sheet ${name} is missing`);
      yield* (await Page.survey(await textOf(part), context, css)).read(builder, reader.styles);
    },
  };
}
