import { gridBeside } from "../../formula/names-grid.js";
import { type ByteSource, piecesOf } from "../../model/byte-source.js";
import { corruptFile, unsupportedFormat } from "../../model/errors.js";
import { StyleTable } from "../../model/style.js";
import { ChartSources } from "../chart-source.js";
import { unlessDamaged } from "../damage.js";
import { readOdsPivots } from "../pivot/ods-pivots.js";
import type { ReadContext, WorkbookReader } from "../reader.js";
import { asUtf8 } from "../xml/as-utf8.js";
import { SectionedXml } from "../xml/sectioned-xml.js";
import { nameId, TagScanner } from "../xml/tag-scanner.js";
import type { XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { hasScripts, readBasic } from "./basic.js";
import { readRules, unusedRules } from "./conditional-formats.js";
import { Drawings } from "./drawings.js";
import { CONTENT, MANIFEST, type Package, readPart } from "./package.js";
import { readPageTexts } from "./page-texts.js";
import { SheetScanner } from "./sheet-scanner.js";
import { Styles } from "./styles.js";
import { readListRules, Validations } from "./validations.js";
import {
  readCalculationSettings,
  readDatabaseRanges,
  readDefinedNames,
  readFrozenPanes,
  readPivotTables,
  readProperties,
} from "./workbook-facts.js";

const SHEETS = {
  parent: nameId("spreadsheet"),
  section: nameId("table"),
  outlined: ["named-expressions", "conditional-formats"].map(nameId),
};
/** `<table:table-cell><text:p>a</text:p></table:table-cell>` is about as short as a cell gets. */
const FEWEST_BYTES_PER_CELL = 55;
const OTHER_BODIES = new Map([
  ["text", "an OpenDocument text"],
  ["presentation", "an OpenDocument presentation"],
  ["drawing", "an OpenDocument drawing"],
]);

/** Opens ods and ots. */
export async function openOds(zip: ZipArchive): Promise<WorkbookReader> {
  const readManifest = (): Promise<XmlElement> => readPart(zip, MANIFEST);
  const manifest = zip.has(MANIFEST)
    ? await unlessDamaged("The list of parts", zip.context.warn, readManifest)
    : undefined;
  const locks = (manifest?.children ?? []).flatMap((entry) =>
    entry.all("encryption-data").map((lock) => [entry.attribute("full-path") ?? "", lock] as const),
  );
  if (locks.length === 0) return openPackage(zip);
  return openPackage(await (await import("./locked-package.js")).unlockPackage(zip, new Map(locks)));
}

/** Opens fods, which has in one XML file what ods has in several. */
export function openFlatOds(source: ByteSource, context: ReadContext): Promise<WorkbookReader> {
  return openPackage({ context, names: [CONTENT], has: (name) => name === CONTENT, stream: () => piecesOf(source) });
}

async function openPackage(parts: Package): Promise<WorkbookReader> {
  const { context } = parts;
  const content = new SectionedXml(CONTENT, () => asUtf8(parts.stream(CONTENT)), context);
  const outline = await content.readOutline(SHEETS, { where: unusedRules() });
  const spreadsheet = spreadsheetOf(outline);
  const optional = async (part: string, what: string): Promise<XmlElement> =>
    (parts.has(part) && (await unlessDamaged(what, context.warn, () => readPart(parts, part)))) || outline;

  const table = new StyleTable();
  const styles = new Styles([await optional("styles.xml", "The styles and number formats"), outline], table);
  const frozenPanes = readFrozenPanes(await optional("settings.xml", "The view settings"));
  const sheetElements = spreadsheet.all("table");
  const sheets = sheetElements.map((sheet, index) => ({
    name: sheet.attribute("name") ?? `Sheet${index + 1}`,
    index,
    state: styles.hidesSheet(sheet.attribute("style-name")) ? ("hidden" as const) : ("visible" as const),
  }));
  const databaseRanges = readDatabaseRanges(spreadsheet);
  const pivotTables = readPivotTables(spreadsheet);
  const listRules = readListRules(spreadsheet);
  const nullDate = spreadsheet.child("calculation-settings", "null-date")?.attribute("date-value");
  const dateSystem = nullDate?.startsWith("1904") ? 1904 : 1900;
  const definedNames = readDefinedNames(spreadsheet, sheets);
  const chartSources = new ChartSources(sheets, definedNames, dateSystem);
  const grid = gridBeside(definedNames);

  return {
    format: "ods",
    sheets,
    definedNames,
    grid,
    properties: readProperties(await optional("meta.xml", "The document's properties")),
    hasMacros: hasScripts(parts, outline),
    macros: (request) => readBasic(parts, outline, request),
    dateSystem,
    calculation: readCalculationSettings(spreadsheet),
    styles: table,

    async *readSheet(builder) {
      const { index, name } = builder.info;
      const tag = new TagScanner(CONTENT, context.limits);
      const drawings = new Drawings(builder, parts, styles, chartSources);
      const validations = new Validations(listRules);
      const scanner = new SheetScanner({
        builder,
        styles,
        dateSystem,
        grid,
        drawings,
        validations,
        limits: context.limits,
      });
      builder.expectCells(content.sizeOf(index) / FEWEST_BYTES_PER_CELL);
      for await (const share of content.feed(index, tag)) {
        while (scanner.scan(tag)) for (const _ of scanner.repeatRow()) yield share;
        yield share;
      }
      await drawings.finish();
      Object.assign(builder.facts, frozenPanes.get(name));
      if (!builder.isStreamed) builder.facts.rules = readRules(sheetElements[index], styles, grid);
      builder.facts.pageTexts = readPageTexts(styles.masterPageOf(sheetElements[index].attribute("style-name")));
      builder.facts.validations = validations.lists();
      builder.facts.pivotTables = pivotTables.get(name) ?? [];
      builder.facts.filter = databaseRanges.find((range) => range.sheet === name && range.isFilter)?.table.rect;
    },

    pivotTablesOf: async (index) => readOdsPivots(spreadsheet, sheets[index].name),

    tablesOf: async (index) =>
      databaseRanges.filter(({ sheet, table }) => sheet === sheets[index].name && table.name).map(({ table }) => table),
  };
}

function spreadsheetOf(outline: XmlElement): XmlElement {
  const spreadsheet = outline.child("body", "spreadsheet");
  if (spreadsheet?.child("table")) return spreadsheet;
  const other = OTHER_BODIES.get(outline.child("body")?.children[0]?.name ?? "");
  if (other) throw unsupportedFormat(other);
  if (outline.child("body", "table")) throw unsupportedFormat("an OpenOffice.org 1 workbook (sxc)", "Save it as ods.");
  throw corruptFile("it has no sheets");
}
