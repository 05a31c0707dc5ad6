import { corruptFile, SheetchunkError } from "../../model/errors.js";
import { StyleTable } from "../../model/style.js";
import type { BookReader, ReadContext } from "../reader.js";
import { readGlobals } from "./globals.js";
import { isBof, Type } from "./record-types.js";
import { versionOf, XlsRecords, type XlsStream } from "./records.js";
import { readSharedStrings } from "./shared-strings.js";
import { TextEncoding } from "./text-encoding.js";
import { readWorksheet } from "./worksheet.js";

/** Opens a stream of BIFF records, from inside an OLE container or bare. */
export async function openXls(bytes: Uint8Array, context: ReadContext): Promise<BookReader> {
  const stream: XlsStream = { bytes, version: versionOf(bytes), encoding: new TextEncoding(context) };
  const head = new XlsRecords(stream);
  for (let count = 0; count < 4 && head.next(); count++) {
    if (head.type === Type.FilePass) throw new SheetchunkError("PASSWORD_REQUIRED", "The workbook is locked.");
  }
  const styles = new StyleTable();
  const globals = await readGlobals(stream, 0, styles, context);
  const listed = globals.sheets.length > 0 ? globals.sheets : [{ name: "Sheet1", state: "visible" as const, start: 0 }];
  let sharedStrings: string[] | undefined;

  return {
    format: "xls",
    sheets: listed.map(({ name, state }, index) => ({ name, index, state })),
    definedNames: [],
    properties: {},
    hasMacros: globals.hasMacros,
    dateSystem: globals.dateSystem,
    styles,

    async *readSheet(builder) {
      const { start } = listed[builder.info.index];
      if (!isBof(new XlsRecords(stream, start).nextType))
        throw corruptFile(`the sheet ${builder.info.name} is missing`);
      if (!sharedStrings) {
        const strings: string[] = [];
        const sst = new XlsRecords(stream, globals.stringsAt ?? bytes.length);
        if (sst.next()) for (const _ of readSharedStrings(sst, strings, context.limits)) yield 0;
        sharedStrings = strings;
      }
      builder.useSharedStrings(sharedStrings);
      const end = listed.reduce((end, sheet) => (sheet.start > start ? Math.min(end, sheet.start) : end), bytes.length);
      yield* readWorksheet(stream, { start, end, globals }, builder);
    },
  };
}
