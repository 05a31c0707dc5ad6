import { Declined } from "../../calculate/values/interruptions.js";
import type { Scalar } from "../../calculate/values/scalars.js";
import { scopeOf } from "../../calculate/workbook-scope.js";
import { precedentsOf } from "../../formula/precedents.js";
import type { Area, Scope } from "../../formula/scope.js";
import { readSyntax } from "../../formula/syntax.js";
import { cellCountOf, contains, onSheet } from "../../model/address.js";
import { loadFormatLibrary } from "../../model/format/number-format.js";
import type { Warn } from "../../model/warnings.js";
import { unescapeXml } from "../../read/xml/character-data.js";
import type { SheetOrigin } from "./moves.js";
import type { Recalculation } from "./recalculate.js";
import type { Version } from "./version.js";
import { attributeOf, changed, escapeText, replaceElements, type Slice, slicesOf } from "./xml-slices.js";

const CHART = /(?:^|\/)chart[^/]*\.xml$/i;
const PIVOT_CACHE = /(?:^|\/)pivotCacheDefinition[^/]*\.xml$/i;
/** A longer series, such as a whole column, is left for the program that draws it to read. */
const MOST_POINTS = 32_000;
const A1 = { sheet: 0, row: 1, column: 1 };

/** Charts and pivot tables keep copies of the cells that they show. */
export class CopiesOfCells {
  private constructor(
    private readonly version: Version,
    private readonly origins: readonly (SheetOrigin | undefined)[],
    private readonly results: Recalculation,
    private readonly scope: Scope,
  ) {}

  static async refresh(
    version: Version,
    origins: readonly (SheetOrigin | undefined)[],
    results: Recalculation,
    warn: Warn,
  ): Promise<void> {
    const copies = new CopiesOfCells(version, origins, results, await scopeOf(version.reader));
    for (const part of version.parts.names) {
      if (CHART.test(part)) await copies.refreshChart(part);
      if (PIVOT_CACHE.test(part)) await version.parts.update(part, (xml) => copies.markPivotCache(xml, warn));
    }
  }

  private async refreshChart(part: string): Promise<void> {
    const { parts } = this.version;
    const eachSeries = (xml: string, replace: (series: Slice) => string): string =>
      replaceElements(xml, "numRef|strRef|multiLvlStrRef|numDim|strDim", replace);
    const all: Slice[] = [];
    eachSeries(await parts.text(part), (series) => String(all.push(series)));
    const refreshed: string[] = [];
    for (const series of all) refreshed.push(await this.refreshed(series));
    await parts.update(part, (xml) => eachSeries(xml, () => refreshed.shift() ?? ""));
  }

  /** `<numRef><f>Sales!B2:B9</f><numCache>…</numCache></numRef>`, with new points, or with none if they are not known. */
  private async refreshed(series: Slice): Promise<string> {
    const { name, prefix } = series;
    const children = slicesOf(series.inner);
    const source = unescapeXml(children.find((child) => child.name === "f")?.inner ?? "");
    const areas = this.areasOf(source);
    if (!areas.some((area) => this.isTouched(area))) return series.xml;
    const isCopy = (child: Slice): boolean => child.name.endsWith("Cache") || child.name === "lvl";
    const isPlain = /^(?:num|str)Ref$/.test(name) && readSyntax(source).tree?.kind === "range";
    const points = isPlain ? await this.pointsOf(areas[0], name === "numRef", prefix) : undefined;
    const format = slicesOf(children.find(isCopy)?.inner ?? "").find((child) => child.name === "formatCode");
    const tag = prefix + name.replace("Ref", "Cache");
    const cache = points === undefined ? "" : `<${tag}>${format?.xml ?? ""}${points}</${tag}>`;
    const kept = children.map((child) => (isCopy(child) ? "" : child.xml + (child.name === "f" ? cache : "")));
    return changed(series, {}, kept.join(""));
  }

  private async pointsOf({ sheet, rect }: Area, hasNumbers: boolean, prefix: string): Promise<string | undefined> {
    const count = cellCountOf(rect);
    const isRow = rect.top === rect.bottom;
    if (count > MOST_POINTS || (!isRow && rect.left !== rect.right)) return undefined;
    const places = Array.from({ length: count }, (_, at) =>
      isRow ? { sheet, row: rect.top, column: rect.left + at } : { sheet, row: rect.top + at, column: rect.left },
    );
    const { calculation } = this.results;
    const open = await calculation.open(sheet);
    const values = await calculation.valuesAt(open, places);
    if (!hasNumbers) await loadFormatLibrary();
    const textOf = (value: Scalar | Declined, at: number): string | undefined => {
      if (typeof value === "string") return hasNumbers ? undefined : escapeText(value);
      if (typeof value !== "number") return undefined;
      if (hasNumbers) return String(value);
      const { format } = open.data.parts.styles[open.styleAt(places[at].row, places[at].column)];
      return escapeText(
        format.datePattern ? format.formatDate(value, open.data.parts.dateSystem) : format.formatNumber(value),
      );
    };
    if (values.some((value) => value instanceof Declined)) return undefined;
    const points = values
      .map(textOf)
      .map((text, at) =>
        text === undefined ? "" : `<${prefix}pt idx="${at}"><${prefix}v>${text}</${prefix}v></${prefix}pt>`,
      );
    return `<${prefix}ptCount val="${count}"/>${points.join("")}`;
  }

  private markPivotCache(xml: string, warn: Warn): string {
    let source = "";
    replaceElements(xml, "worksheetSource", (slice) => {
      const [name, sheet, range] = ["name", "sheet", "ref"].map((key) => attributeOf(slice, key));
      const isOutside = /\s\w+:id=/.test(slice.startTag);
      if (!isOutside) source = sheet ? onSheet(sheet, name ?? range ?? "") : (name ?? "");
      return "";
    });
    if (!this.areasOf(source).some((area) => this.isTouched(area))) return xml;
    const message = `The pivot tables that sum up ${source} still hold their figures from before the edit, as do formulas that read them. Excel refreshes them when it opens the file.`;
    warn({ code: "OUTDATED_PIVOT_TABLE", message });
    const [root] = slicesOf(xml);
    return xml.replace(root.xml, () => changed(root, { refreshOnLoad: "1" }));
  }

  private areasOf(reference: string): Area[] {
    const { cells } = precedentsOf(readSyntax(reference), A1, this.scope);
    return cells.map(({ sheet, rectAt }) => ({ sheet, rect: rectAt(A1) }));
  }

  private isTouched({ sheet, rect }: Area): boolean {
    // A range that has lost its first or last line ends where lines were deleted.
    const around = { top: rect.top - 1, left: rect.left - 1, bottom: rect.bottom + 1, right: rect.right + 1 };
    const origin = this.origins[sheet];
    const isNextToDeleted = origin?.moves.some(({ count }) => count < 0) && !origin.before(around);
    if (!origin?.before(rect) || isNextToDeleted) return true;
    const { inputs, patches } = this.results.sheets[sheet];
    const changes = [...inputs, ...[...patches.values()].filter(({ isRestored }) => !isRestored)];
    return changes.some(({ row, column }) => contains(rect, row, column));
  }
}
