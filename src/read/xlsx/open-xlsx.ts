import { corruptFile } from "../../model/errors.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import { StyleTable } from "../../model/style.js";
import { unlessDamaged } from "../ooxml/optional-part.js";
import { readRelationships } from "../ooxml/relationships.js";
import type { BookReader } from "../reader.js";
import { readTree, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { readSharedStrings } from "./shared-strings.js";
import { readStyles } from "./styles.js";
import { readTable } from "./tables.js";
import { readWorkbookPart } from "./workbook-part.js";
import { readWorksheet } from "./worksheet.js";

/** Opens xlsx, xlsm, xltx and xltm. Strings and styles wait for the first sheet that is read. */
export async function openXlsx(zip: ZipArchive, mainPart: string, workbook: XmlElement): Promise<BookReader> {
  const { warn } = zip.context;
  const { sheets, relationshipIds, definedNames, dateSystem } = readWorkbookPart(workbook);
  const related = await readRelationships(zip, mainPart);
  const findPart = (type: string): string | undefined =>
    [...related.parts(type), `xl/${type}.xml`].find((part) => zip.has(part));
  const sheetPart = (index: number): string | undefined => related.byId(relationshipIds[index])?.target;

  const styles = new StyleTable();
  let styleIds: number[] | undefined;
  let sharedStrings: string[] | undefined;

  async function loadStyles(): Promise<number[]> {
    const part = findPart("styles");
    const tree = part && (await unlessDamaged("The styles and number formats", warn, () => readTree(zip, part)));
    return tree ? readStyles(tree, styles) : [];
  }

  return {
    format: "xlsx",
    sheets,
    definedNames,
    properties: {},
    hasMacros: related.parts("vbaProject").length > 0,
    dateSystem,
    styles,

    async *readSheet(builder) {
      const part = sheetPart(builder.info.index);
      // Excel lists a macro module of an old workbook as a sheet with an empty id and no part.
      if (relationshipIds[builder.info.index] === "") return;
      if (!part) throw corruptFile(`nothing says where the sheet ${builder.info.name} is stored`);
      styleIds ??= await loadStyles();
      if (!sharedStrings) {
        const strings: string[] = [];
        const stringsPart = findPart("sharedStrings");
        if (stringsPart) for await (const _ of readSharedStrings(zip, stringsPart, strings)) yield 0;
        sharedStrings = strings;
      }
      builder.useSharedStrings(sharedStrings);
      yield* readWorksheet(zip, part, builder, { styleIds, dateSystem });
    },

    async tablesOf(index) {
      const part = sheetPart(index);
      const read = async (): Promise<TableDefinition[]> => {
        const parts = part ? (await readRelationships(zip, part)).parts("table") : [];
        const tables: TableDefinition[] = [];
        for (const tablePart of parts) {
          const table = readTable(await readTree(zip, tablePart));
          if (table) tables.push(table);
        }
        return tables;
      };
      return (await unlessDamaged(`The table definitions of the sheet ${sheets[index].name}`, warn, read)) ?? [];
    },
  };
}
