import * as SheetJS from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { editWorkbook } from "../../src/write/index.js";

/** Edits a workbook, checks that each part is XML, and shows the result as SheetJS reads it. */
export async function edited(source, operations, options = {}) {
  const warnings = [];
  const result = await editWorkbook(source, operations, { onWarning: (one) => warnings.push(one), ...options });
  const files = unzipSync(result.bytes);
  const part = (name) => strFromU8(files[name]);
  for (const name of Object.keys(files).filter((one) => /\.(?:xml|rels)$/.test(one))) {
    new SaxesParser({ xmlns: true }).write(part(name)).close();
  }
  const book = SheetJS.read(result.bytes, { cellNF: true, cellStyles: true, xlfn: true });
  const sheetOf = (name) => book.Sheets[name ?? book.SheetNames[0]];
  return {
    ...result,
    warnings,
    book,
    part,
    names: Object.keys(files),
    sheetXml: (number = 1) => part(`xl/worksheets/sheet${number}.xml`),
    cell: (address, sheet) => sheetOf(sheet)[address],
    formulas: (sheet) =>
      Object.fromEntries(
        Object.entries(sheetOf(sheet)).flatMap(([address, cell]) => (cell.f ? [[address, cell.f]] : [])),
      ),
    rows: (sheet) => SheetJS.utils.sheet_to_json(sheetOf(sheet), { header: 1, UTC: true }),
  };
}

export function refusalOf(source, operations, options) {
  return editWorkbook(source, operations, options).then(
    () => "no error",
    ({ code, message }) => `${code} ${message}`,
  );
}
