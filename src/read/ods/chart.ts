import { columnLetters } from "../../model/address.js";
import type { Chart } from "../../model/annotations.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { nameId, type TagScanner } from "../xml/tag-scanner.js";
import { excelRanges } from "./formula.js";
import { PARAGRAPH, Paragraphs } from "./paragraphs.js";

const CHART = nameId("chart");
const TITLE = nameId("title");
const SERIES = nameId("series");
const CATEGORIES = nameId("categories");
const DOMAIN = nameId("domain");
const CELL = nameId("table-cell");
const ROW = nameId("table-row");
const DESCRIPTION = nameId("desc");
const CLASS = nameId("class");
const VALUES = nameId("values-cell-range-address");
const LABEL = nameId("label-cell-address");
const RANGE = nameId("cell-range-address");

/** How a range begins in a chart whose data is on no sheet. */
const OWN_DATA = "local-table.";
const RUNS_DOWN = /\.\$?([A-Z]+)\$?\d+:[^:]*\.\$?\1\$?\d+$/;
const TYPE_NAMES = new Map([
  ["circle", "pie"],
  ["ring", "doughnut"],
  ["filled-radar", "radar"],
]);

/** Reads the tags of an embedded object, which may be a chart. */
export class ChartScanner {
  private depth = 0;
  private ownType = "";
  private readonly seriesTypes = new Set<string>();
  private title = "";
  private categories: string | undefined;
  private readonly series: { label: string | undefined; values: string | undefined }[] = [];
  /** The chart keeps a copy of its data, where a label's cell says which cell of the sheet it came from. */
  private readonly textBySource = new Map<string | undefined, string>();
  /** The first row of that copy. */
  private readonly headings = { isOpen: true, column: 0 };
  private readonly paragraphs: Paragraphs;

  constructor(builder: SheetBuilder) {
    this.paragraphs = new Paragraphs(builder);
  }

  accept(tag: TagScanner): void {
    const { name } = tag;
    const { paragraphs } = this;
    if (name === PARAGRAPH || paragraphs.isOpen) paragraphs.accept(tag);
    else if (tag.opens) this.open(tag);
    else if (name === TITLE && tag.depth === this.depth) this.title = paragraphs.take().trim();
    else if (name === DESCRIPTION) this.textBySource.set(firstCell(tag.text()), paragraphs.take());
    else if (name === CELL && this.headings.isOpen) {
      this.textBySource.set(`${OWN_DATA}${columnLetters(this.headings.column)}1`, paragraphs.take());
    } else if (name === ROW) this.headings.isOpen = false;
  }

  /** Undefined if the object is something else. */
  result(): Omit<Chart, "row" | "column"> | undefined {
    if (this.ownType === "") return undefined;
    const { title, categories } = this;
    const series = this.series.map(({ label, values }, at) => {
      // ODF 1.1 does not say where a copied label came from. Series that run down columns follow the categories in turn.
      const byPlace = categories && RUNS_DOWN.test(values ?? "") ? `${OWN_DATA}${columnLetters(at + 2)}1` : undefined;
      const name = label && (this.textBySource.get(firstCell(label)) ?? this.textBySource.get(byPlace));
      return {
        ...(name && { name }),
        ...(isOnSheet(values) && { values: excelRanges(values) }),
        ...(isOnSheet(categories) && { categories: excelRanges(categories) }),
      };
    });
    const chartType = [...this.seriesTypes].join(" and ") || this.ownType;
    return { kind: "chart", chartType, ...(title && { title }), series };
  }

  private open(tag: TagScanner): void {
    const { name } = tag;
    if (name === CELL) this.headings.column++;
    if (name === TITLE || name === CELL) this.paragraphs.take();
    else if (name === CATEGORIES || name === DOMAIN) this.categories ??= tag.attribute(RANGE);
    else if (name === CHART) {
      this.depth = tag.depth;
      this.ownType = typeOf(tag);
    } else if (name === SERIES) {
      this.seriesTypes.add(typeOf(tag) || this.ownType);
      this.series.push({ label: tag.attribute(LABEL), values: tag.attribute(VALUES) });
    }
  }
}

function typeOf(tag: TagScanner): string {
  const type = tag.attribute(CLASS)?.replace(/^.*:/, "") ?? "";
  return TYPE_NAMES.get(type) ?? type;
}

function isOnSheet(range: string | undefined): range is string {
  return range !== undefined && range !== "" && !range.startsWith(OWN_DATA);
}

function firstCell(range: string): string {
  return range.split(":")[0].replaceAll("$", "");
}
