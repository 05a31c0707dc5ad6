import { onSheet } from "../../model/address.js";
import { counted, listed } from "../../model/wording.js";
import type { DefinedName } from "../../model/workbook.js";
import type { Outline, Section } from "../outline.js";
import { pivotFieldsText } from "../pivot-text.js";
import { profileText } from "../profile/profile-text.js";
import { ALL_ROWS_SUFFIX, ROLE_COLUMN, ROW_COLUMN, SECTION_COLUMN, sqlName } from "../table-names.js";
import { shortened } from "../value-text.js";
import { withAllRows } from "../workbook-names.js";
import type {
  RegionDescription,
  SheetDescription,
  TableDescription,
  WorkbookDescription,
  WorkbooksDescription,
} from "./description.js";

const LONGEST_CAPTION = 160;

/** A description for reading. The sheets are listed first, so that the first page of a long one has them all. */
export function descriptionOutline(description: WorkbookDescription): Outline {
  const { name, format, hasMacros, sheets, definedNames } = description;
  const facts = `${format}, ${counted(sheets.length, "sheet")}, ${hasMacros ? "has macros (never run)" : "no macros"}`;
  // The names that start with "_" are the program's own: print areas, filters.
  const names = definedNames.filter((defined) => !defined.name.startsWith("_"));
  return [
    { heading: name ? `${name}: ${facts}` : facts, lines: sheets.map(sheetLine) },
    ...sheets.flatMap(pivotSections),
    ...sheets.flatMap((sheet) => sheet.regions?.map((region) => regionSection(sheet, region)) ?? []),
    ...(names.length > 0 ? [{ heading: "Defined names", lines: names.map(nameLine) }] : []),
  ];
}

export function workbooksOutline({ workbooks }: WorkbooksDescription): Outline {
  const gap: Section = { heading: "", lines: [""] };
  return workbooks.flatMap((description, at) => [...(at > 0 ? [gap] : []), ...descriptionOutline(description)]);
}

function sheetLine({ name, state, range, regions, formulaCount, annotationCounts = {} }: SheetDescription): string {
  const countOf = (kind: string): number => regions?.filter((region) => region.kind === kind).length ?? 0;
  const counts = { table: countOf("table"), form: countOf("form"), formula: formulaCount ?? 0, ...annotationCounts };
  const facts = [
    state !== "visible" && "hidden",
    range === "" ? "empty" : range,
    ...Object.entries(counts).map(
      ([noun, count]) => count > 0 && counted(count, noun === "textBox" ? "text box" : noun),
    ),
  ].filter(Boolean);
  return `  Sheet ${JSON.stringify(name)}${facts.length > 0 ? `: ${facts.join(", ")}` : ""}`;
}

function pivotSections({ name, pivotTables = [] }: SheetDescription): Section[] {
  return pivotTables.map((table) => ({
    heading: `Pivot table ${JSON.stringify(table.name)} at ${onSheet(name, table.range)}, from ${table.source ?? "outside the workbook"}`,
    lines: [`  ${pivotFieldsText(table) || "no fields"}`],
  }));
}

function regionSection(sheet: SheetDescription, region: RegionDescription): Section {
  const title = region.title && `, titled ${JSON.stringify(shortened(region.title, LONGEST_CAPTION))}`;
  const place = `at ${onSheet(sheet.name, region.range)}${title}`;
  const caption = (line: string): string => `  Note: ${shortened(line, LONGEST_CAPTION)}`;
  const captions = [...region.subtitles, ...region.notes].map(caption);
  if (region.kind === "table") {
    const heading = `Table ${region.sqlName ?? sqlName(region.table)} ${place}: ${counted(region.rowCount, "row")}`;
    return { heading, lines: [...tableLines(region), ...captions] };
  }
  const unseen = region.lineCount - region.preview.length;
  const lines = [...region.preview, ...(unseen > 0 ? [`… and ${counted(unseen, "more line")}`] : [])];
  return {
    heading: `${region.kind === "form" ? "Form" : "Text"} ${place}`,
    lines: [...lines.map((line) => `  ${line}`), ...captions],
  };
}

function tableLines(table: TableDescription): string[] {
  const { columns, rowCount, hasSections, totalRows, remarkRows, cautions } = table;
  const lines = columns.map(
    (column) =>
      `  ${sqlName(column.name)} (${column.letter}${column.isHidden ? ", hidden" : ""}): ${profileText(column, rowCount)}`,
  );
  if (hasSections) lines.push(`  ${SECTION_COLUMN}: the labels that a row sits under`);
  lines.push(`  ${ROW_COLUMN}: the row's number on the sheet`);
  const twin = `${table.sqlName ? withAllRows(table.sqlName) : sqlName(table.table + ALL_ROWS_SUFFIX)} has them, with ${ROLE_COLUMN}.`;
  if (totalRows.length > 0)
    lines.push(`  Total rows (${listed(totalRows)}) are left out of these figures and of SQL. ${twin}`);
  if (table.hiddenRowCount) {
    const hidden = counted(table.hiddenRowCount, "hidden row");
    lines.push(`  ${table.isFiltered ? "A filter is on. " : ""}These figures and SQL include ${hidden}.`);
  }
  if (remarkRows.length > 0) lines.push(`  Rows of remarks (${listed(remarkRows)}) are left out of SQL.`);
  return [...lines, ...cautions.map((caution) => `  Caution: ${caution}`)];
}

function nameLine({ name, formula, sheet }: DefinedName): string {
  return `  ${sheet === undefined ? name : onSheet(sheet, name)} = ${shortened(formula, LONGEST_CAPTION)}`;
}
