import type { ByteSource } from "../../model/byte-source.js";
import { unsupportedFormat } from "../../model/errors.js";
import type { ReadContext, WorkbookReader } from "../reader.js";
import { peekText } from "./text-file.js";

const HEAD_BYTES = 1 << 13;
/** Text has a stray control character at most; in random bytes, one in ten is one. */
const MOST_CONTROL_SHARE = 0.02;
/** Leaves out tabs, breaks, escape, the end-of-file mark of DOS and the separators that some exports use. */
const CONTROL = /[^\P{Cc}\t-\r\cZ-\x9f]/gu;

const PROLOGUE = /^(?:\s+|<\?.*?\?>|<!--.*?-->)*/s;
const HTML_START =
  /^<(?:!doctype\s+html|(?:html|head|body|meta|title|style|link|script|table|div|span|form|font|center|h[1-6]|br|p|b)[\s>/])/i;
const MIME_START = /^\s*(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*){0,40}MIME-Version: ?1/i;
const JSON_START =
  /^\s*(?:\{\s*(?:"(?:[^"\\\n]|\\.)*"\s*:|\}\s*$)|\[\s*(?:[[{]\s*["\d[\]{-]|\]\s*$|(?:"[^"\n]*"|[-\d.]+)\s*,))/;
const FOREIGN_TEXTS: readonly (readonly [start: RegExp, looksLike: string])[] = [
  [JSON_START, "JSON"],
  [/^ID;P.*\r?\n[A-Z]{1,2};/, "a SYLK file"],
  [/^TABLE\r?\n0,1\r?\n/, "a DIF file"],
  [/^BEGIN:(?:VCARD|VCALENDAR)/, "a contact card or a calendar"],
  [/^%!PS/, "a PostScript document"],
];
/** A table after a bare title, or after a warning that the exporting script printed. */
const LATE_TABLE = /^(?:<[a-z]+[\s>].*?|[^",;\t]{0,300})<table[\s>].{0,2000}?<t[dh][\s>]/is;

/** Opens a file that is neither a zip nor an OLE container: delimited text, a web page, or a workbook in plain XML. */
export async function openText(source: ByteSource, context: ReadContext): Promise<WorkbookReader> {
  const head = peekText(await source.read(0, HEAD_BYTES), context);
  if (isBinary(head, context)) throw unsupportedFormat("binary data of an unknown kind");
  const foreign = FOREIGN_TEXTS.find(([start]) => start.test(head));
  if (foreign && context.delimiter === undefined) throw unsupportedFormat(foreign[1]);
  const markup = head.replace(PROLOGUE, "");
  if (MIME_START.test(head)) return (await import("../html/open-mhtml.js")).openMhtml(source, context);
  if (/^<(?:\w+:)?Workbook[\s>]/.test(markup)) {
    const declared = /<\?xml[^>]{0,40}encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
    return (await import("../spreadsheetml/open-spreadsheetml.js")).openSpreadsheetMl(source, context, declared);
  }
  if (/^<(?:\w+:)?document\s/.test(markup) && markup.includes(":opendocument:")) {
    return (await import("../ods/open-ods.js")).openFlatOds(source, context);
  }
  if (HTML_START.test(markup) || LATE_TABLE.test(markup)) {
    return (await import("../html/open-html.js")).openHtml(source, context);
  }
  if (isXml(head, markup)) throw unsupportedFormat("XML that is not a workbook");
  return (await import("../csv/open-csv.js")).openCsv(source, context);
}

function isBinary(head: string, { delimiter }: ReadContext): boolean {
  const controls = (head.match(CONTROL) ?? []).filter((character) => character !== delimiter);
  return controls.length > Math.max(1, head.length * MOST_CONTROL_SHARE);
}

/** A header such as `<DATE>,<OPEN>` is no XML: nothing in it closes. */
function isXml(head: string, markup: string): boolean {
  return /^\s*<(?:\?xml|!DOCTYPE)/.test(head) || (/^<[\w:.-]+[\s>/]/.test(markup) && /<\/[\w:.-]+>|\/>/.test(markup));
}
