import type { ByteSource } from "../model/byte-source.js";
import { corruptFile, SheetchunkError, unsupportedFormat } from "../model/errors.js";
import { describeForeignBytes, describeForeignZip, startsWith } from "./foreign-formats.js";
import { findMainPart } from "./ooxml/relationships.js";
import type { ReadContext, WorkbookReader } from "./reader.js";
import { OLE_SIGNATURE, startsWithBof } from "./xls/signatures.js";
import { openXlsx } from "./xlsx/open-xlsx.js";
import { readTree } from "./xml/tree.js";
import { ZipArchive } from "./zip/archive.js";

const HEAD_BYTES = 4096;
/** White space and a byte-order mark, which a web server's script may print before it sends a download. */
const STRAY_BYTES = [0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf];

/** Tells the format from the content, never from the name, and opens the reader for it. */
export async function openReader(source: ByteSource, context: ReadContext): Promise<WorkbookReader> {
  if (source.size === 0) {
    throw new SheetchunkError("EMPTY_FILE", "The file is empty (0 bytes). Check that it was saved or uploaded whole.");
  }
  const head = await source.read(0, HEAD_BYTES);
  const lead = head.findIndex((byte) => !STRAY_BYTES.includes(byte));
  if (["PK\x03\x04", "PK\x05\x06"].some((signature) => startsWith(head.subarray(lead), signature))) {
    const zip: ByteSource = { size: source.size - lead, read: (start, end) => source.read(start + lead, end + lead) };
    return openZipped(await ZipArchive.open(zip, context));
  }
  if (startsWith(head, OLE_SIGNATURE)) {
    const { openOle } = await import("./ole/open-ole.js");
    return openOle(source, context, async (zip) => openZipped(await ZipArchive.open(zip, context)));
  }
  if (startsWithBof(head)) {
    return (await import("./xls/open-xls.js")).openXls(await source.read(0, source.size), context);
  }
  const foreign = describeForeignBytes(head);
  if (foreign) throw unsupportedFormat(foreign);
  return (await import("./text/open-text.js")).openText(source, context);
}

async function openZipped(zip: ZipArchive): Promise<WorkbookReader> {
  const foreign = describeForeignZip(zip);
  if (foreign) throw unsupportedFormat(foreign);
  const mainPart = await findMainPart(zip);
  if (mainPart && /\.bin$/i.test(mainPart)) return (await import("./xlsb/open-xlsb.js")).openXlsb(zip, mainPart);
  if (mainPart) {
    const root = await readTree(zip, mainPart);
    if (root.name === "workbook") return openXlsx(zip, mainPart, root);
  }
  if (zip.has("content.xml") || zip.has("encrypted-package")) return (await import("./ods/open-ods.js")).openOds(zip);
  if (zip.names.some((name) => /^xl\//i.test(name))) throw corruptFile("its list of sheets is missing");
  throw unsupportedFormat("a zip archive that is not a workbook", "Unpack it, and read the files in it.");
}
