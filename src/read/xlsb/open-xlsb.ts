import { corruptFile } from "../../model/errors.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import { StringList } from "../../model/string-list.js";
import { StyleTable } from "../../model/style.js";
import type { FormulaBook } from "../biff/formula/tokens.js";
import type { WorkbookLinks } from "../biff/formula/workbook-links.js";
import { unlessDamaged } from "../ooxml/optional-part.js";
import { readProperties } from "../ooxml/properties.js";
import { Relationships, readRelationships, refuseSharedParts } from "../ooxml/relationships.js";
import { AnnotationReader } from "../ooxml/sheet-annotations.js";
import type { BookReader } from "../reader.js";
import type { ZipArchive } from "../zip/archive.js";
import { readNotes } from "./notes.js";
import { readSharedStrings } from "./shared-strings.js";
import { readStyles } from "./styles.js";
import { readTables } from "./tables.js";
import { readWorkbookPart } from "./workbook-part.js";
import { readWorksheet } from "./worksheet.js";

type Tables = ReadonlyMap<number, TableDefinition>;

/** Opens xlsb: the package of xlsx, with records in place of most XML. Strings and styles wait for the first sheet. */
export async function openXlsb(zip: ZipArchive, mainPart: string): Promise<BookReader> {
  const { warn } = zip.context;
  const related = await readRelationships(zip, mainPart);
  const { sheets, relationshipIds, links, dateSystem } = await readWorkbookPart(zip, mainPart, related);
  const sheetParts = relationshipIds.map((id) => related.byId(id)?.target);
  refuseSharedParts(sheetParts);
  const findPart = (type: string): string | undefined =>
    [...related.parts(type), `xl/${type}.bin`].find((part) => zip.has(part));

  // Any name or formula may refer to a table on any sheet, by its id.
  const tables: (Tables | undefined)[] = [];
  for (const [index, part] of sheetParts.entries()) {
    const what = `The table definitions of the sheet ${sheets[index].name}`;
    tables.push(part ? await unlessDamaged(what, warn, () => readTables(zip, part)) : undefined);
  }
  const book = formulaBookOf(links, new Map(tables.flatMap((ofSheet) => [...(ofSheet ?? [])])));
  const definedNames = links.definedNames(book, zip.context.limits);
  const annotations = new AnnotationReader(zip, related, definedNames, readNotes);
  const styles = new StyleTable();
  let styleIds: number[] | undefined;
  let sharedStrings: StringList | undefined;

  async function loadStyles(): Promise<number[]> {
    const part = findPart("styles");
    return (
      (part && (await unlessDamaged("The styles and number formats", warn, () => readStyles(zip, part, styles)))) || []
    );
  }

  return {
    format: "xlsb",
    sheets,
    definedNames,
    properties: await readProperties(zip),
    hasMacros: related.parts("vbaProject").length > 0,
    dateSystem,
    styles,

    async *readSheet(builder) {
      const { index, name } = builder.info;
      const part = sheetParts[index];
      // A macro module of an old workbook is listed as a sheet, with no part.
      if (relationshipIds[index] === "") return;
      if (!part) throw corruptFile(`nothing says where the sheet ${name} is stored`);
      styleIds ??= await loadStyles();
      if (!sharedStrings) {
        const strings = new StringList();
        const stringsPart = findPart("sharedStrings");
        if (stringsPart) for await (const _ of readSharedStrings(zip, stringsPart, strings)) yield 0;
        sharedStrings = strings;
      }
      builder.useSharedStrings(sharedStrings);
      const what = `The links, comments and drawings of the sheet ${name}`;
      const own = (await unlessDamaged(what, warn, () => readRelationships(zip, part))) ?? new Relationships([]);
      yield* readWorksheet(zip, { part, related: own, styleIds, book }, builder);
      if (!builder.isStreamed) await annotations.read(own, builder);
    },

    tablesOf: async (index) => [...(tables[index]?.values() ?? [])],
  };
}

function formulaBookOf(links: WorkbookLinks, tables: Tables): FormulaBook {
  return {
    version: 12,
    text: (fields, length) => fields.characters(length),
    name: (index) => links.name(index),
    linkedName: (link, index) => links.linkedName(link, index),
    sheetPrefix: (link) => links.sheetPrefix(link),
    table: (id) => tables.get(id),
  };
}
