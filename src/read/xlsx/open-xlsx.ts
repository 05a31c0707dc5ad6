import { corruptFile } from "../../model/errors.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import type { Strings } from "../../model/string-list.js";
import { StyleTable } from "../../model/style.js";
import type { Warn } from "../../model/warnings.js";
import { readLinkedBooks } from "../ooxml/linked-books.js";
import { unlessDamaged } from "../ooxml/optional-part.js";
import { readProperties } from "../ooxml/properties.js";
import { Relationships, readRelationships } from "../ooxml/relationships.js";
import { AnnotationReader } from "../ooxml/sheet-annotations.js";
import type { BookReader } from "../reader.js";
import { SharedLoad } from "../shared-load.js";
import { readTree, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { findPart, readCellContext } from "./cell-context.js";
import { readLinks } from "./links.js";
import { readNotes } from "./notes.js";
import { readSharedStrings } from "./shared-strings.js";
import { locateSheets, withoutLeftovers } from "./sheet-parts.js";
import { readTable } from "./tables.js";
import { readValidations } from "./validations.js";
import { readWorkbookPart } from "./workbook-part.js";
import { readWorksheet } from "./worksheet.js";

/** Opens xlsx, xlsm, xltx and xltm. Strings and styles wait for the first sheet that is read. */
export async function openXlsx(zip: ZipArchive, mainPart: string, workbook: XmlElement): Promise<BookReader> {
  const { sheets, relationshipIds, definedNames, dateSystem, asksForCalculation } = readWorkbookPart(workbook);
  const { related, sheetParts } = await locateSheets(zip, mainPart, relationshipIds);

  const styles = new StyleTable();
  const annotations = new AnnotationReader(zip, related, definedNames, readNotes);
  const common = new SharedLoad(async function* () {
    const context = await readCellContext(zip, related, styles, dateSystem);
    const part = findPart(zip, related, "sharedStrings");
    const strings: Strings = part ? yield* readSharedStrings(zip, part) : [];
    return { context, strings };
  });

  async function readExtras(part: string, worksheet: XmlElement, builder: SheetBuilder): Promise<void> {
    const warn: Warn = (warning) => builder.warn(warning);
    const what = `The links, comments and drawings of the sheet ${builder.info.name}`;
    const own = (await unlessDamaged(what, warn, () => readRelationships(zip, part))) ?? new Relationships([]);
    builder.facts.links = await readLinks(worksheet, own, zip.pacer());
    builder.facts.validations = readValidations(worksheet);
    await annotations.read(withoutLeftovers(zip, own, worksheet), builder);
  }

  return {
    format: "xlsx",
    sheets,
    definedNames,
    properties: await readProperties(zip),
    hasMacros: related.parts("vbaProject").length > 0,
    dateSystem,
    // A calculation chain shows that a spreadsheet program worked the results out, so that its zeros are real.
    asksForCalculation: asksForCalculation && !findPart(zip, related, "calcChain"),
    styles,

    async *readSheet(builder) {
      const part = sheetParts[builder.info.index];
      // Excel lists a macro module of an old workbook as a sheet with an empty id and no part.
      if (relationshipIds[builder.info.index] === "") return;
      if (!part) throw corruptFile(`nothing says where the sheet ${builder.info.name} is stored`);
      const { context, strings } = yield* common.get();
      builder.useSharedStrings(strings);
      const worksheet = yield* readWorksheet(zip, part, builder, context);
      if (!builder.isStreamed) await readExtras(part, worksheet, builder);
    },

    linkedBooks: () => readLinkedBooks(zip, workbook, related),

    async tablesOf(index) {
      const what = `The table definitions of the sheet ${sheets[index].name}`;
      const part = sheetParts[index];
      return (part && (await unlessDamaged(what, zip.context.warn, () => readTables(zip, part)))) || [];
    },
  };
}

async function readTables(zip: ZipArchive, sheetPart: string): Promise<TableDefinition[]> {
  const tables: TableDefinition[] = [];
  for (const part of new Set((await readRelationships(zip, sheetPart)).parts("table"))) {
    const table = readTable(await readTree(zip, part));
    if (table) tables.push(table);
  }
  return tables;
}
