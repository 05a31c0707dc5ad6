import { DECLARATION, element, escapeName, MAIN, RELATIONSHIPS } from "../xml.js";
import { ColumnFormula, type SheetAndTable } from "./column-formula.js";
import { canBeTable, tableNames } from "./headers.js";
import type { SheetSource } from "./input.js";
import type { SheetRows } from "./rows.js";
import { StylesPart } from "./styles.js";
import { Worksheet } from "./worksheet.js";
import type { ZipPart } from "./zip.js";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";

export function hasFormulas(sources: readonly SheetSource[]): boolean {
  return sources.some(({ columns = {} }) => Object.values(columns).some(({ formula }) => formula !== undefined));
}

/** @param rowsOf Is asked for a sheet only when the one before is written, as two cursors may share a connection. */
export async function* packageParts(
  sources: readonly SheetSource[],
  rowsOf: (at: number) => SheetRows | Promise<SheetRows>,
  signal: AbortSignal | undefined,
): AsyncGenerator<ZipPart> {
  const names = sources.map(({ name }) => name);
  const tables: SheetAndTable[] = tableNames(names).map((name, at) => ({ name, sheet: names[at] }));
  const sheetPaths = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const sheets = sheetPaths.map((path) => ["worksheet", path] as const);
  const kinds = [["sheet.main", "workbook.xml"], ["styles", "styles.xml"], ...sheets];
  const styles = new StylesPart();
  const allFormulas: ColumnFormula[] = [];

  yield ["_rels/.rels", relationshipsXml([["officeDocument", "xl/workbook.xml"]])];
  yield ["xl/_rels/workbook.xml.rels", relationshipsXml([...sheets, ["styles", "styles.xml"]])];
  yield ["xl/workbook.xml", workbookXml(names, hasFormulas(sources))];
  for (const [at, table] of tables.entries()) {
    const rows = await rowsOf(at);
    try {
      const isTable = canBeTable(rows.columns);
      table.headers = isTable ? rows.columns.map(({ header }) => header) : [];
      const formulas = rows.columns.map(({ formula }) =>
        formula ? new ColumnFormula(formula, table.name) : undefined,
      );
      allFormulas.push(...formulas.flatMap((formula) => formula ?? []));
      for (const formula of allFormulas) formula.checkNames(tables);
      const sheet = new Worksheet(rows, formulas, styles);
      yield [`xl/${sheetPaths[at]}`, sheet.xml(at === 0, signal)];
      if (!isTable) continue;
      const path = `tables/table${at + 1}.xml`;
      kinds.push(["table", path]);
      yield [`xl/worksheets/_rels/sheet${at + 1}.xml.rels`, relationshipsXml([["table", `../${path}`]])];
      yield [`xl/${path}`, sheet.tableXml(at + 1, table.name)];
    } finally {
      await rows.close();
    }
  }
  yield ["xl/styles.xml", styles.xml()];
  yield ["[Content_Types].xml", contentTypesXml(kinds)];
}

function workbookXml(names: readonly string[], calculatesOnLoad: boolean): string {
  const sheets = names.map((name, at) =>
    element("sheet", { name: escapeName(name), sheetId: at + 1, "r:id": `rId${at + 1}` }),
  );
  const calculation = calculatesOnLoad ? '<calcPr fullCalcOnLoad="1"/>' : "";
  const content = `<bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets>${calculation}`;
  return DECLARATION + element("workbook", { xmlns: MAIN, "xmlns:r": RELATIONSHIPS }, content);
}

function relationshipsXml(targets: readonly (readonly string[])[]): string {
  const list = targets.map(([kind, Target], at) =>
    element("Relationship", { Id: `rId${at + 1}`, Type: `${RELATIONSHIPS}/${kind}`, Target }),
  );
  return DECLARATION + element("Relationships", { xmlns: `${PACKAGE}/relationships` }, list.join(""));
}

function contentTypesXml(parts: readonly (readonly string[])[]): string {
  const types = [
    element("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    element("Default", { Extension: "xml", ContentType: "application/xml" }),
    ...parts.map(([kind, path]) => {
      const ContentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
      return element("Override", { PartName: `/xl/${path}`, ContentType });
    }),
  ];
  return DECLARATION + element("Types", { xmlns: `${PACKAGE}/content-types` }, types.join(""));
}
