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
const DESCRIPTION = nameId("desc");
const CLASS = nameId("class");
const VALUES = nameId("values-cell-range-address");
const LABEL = nameId("label-cell-address");
const RANGE = nameId("cell-range-address");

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
  }

  /** Undefined if the object is something else. */
  result(): Omit<Chart, "row" | "column"> | undefined {
    if (this.ownType === "") return undefined;
    const { title, categories } = this;
    const series = this.series.map(({ label, values }) => {
      const name = label && this.textBySource.get(firstCell(label));
      return {
        ...(name && { name }),
        ...(values && { values: excelRanges(values) }),
        ...(categories && { categories: excelRanges(categories) }),
      };
    });
    const chartType = [...this.seriesTypes].join(" and ") || this.ownType;
    return { kind: "chart", chartType, ...(title && { title }), series };
  }

  private open(tag: TagScanner): void {
    const { name } = tag;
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

function firstCell(range: string): string {
  return range.split(":")[0].replaceAll("$", "");
}
