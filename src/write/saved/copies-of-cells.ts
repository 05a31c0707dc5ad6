import { Declined } from "../../calculate/values/interruptions.js";
import type { Scalar } from "../../calculate/values/scalars.js";
import { precedentsOf } from "../../formula/precedents.js";
import type { Area, Scope } from "../../formula/scope.js";
import { readSyntax } from "../../formula/syntax.js";
import { cellCountOf, contains, onSheet } from "../../model/address.js";
import { loadFormatLibrary } from "../../model/format/number-format.js";
import type { Warn } from "../../model/warnings.js";
import type { ZipArchive } from "../../read/zip/archive.js";
import type { PackageParts } from "../package/package-parts.js";
import { editTags, findTag, findTags, type Tag } from "../package/tag.js";
import { LINK_ID } from "../package/workbook-xml.js";
import { escapeText } from "../xml.js";
import type { SheetOrigin } from "./moves.js";
import type { Recalculation } from "./recalculate.js";

const CHART = /(?:^|\/)chart[^/]*\.xml$/i;
const PIVOT_CACHE = /(?:^|\/)pivotCacheDefinition[^/]*\.xml$/i;
/** A longer series, such as a whole column, is left for the program that draws it to read. */
const MOST_POINTS = 32_000;
const SERIES = "numRef|strRef|multiLvlStrRef|numDim|strDim";
const A1 = { sheet: 0, row: 1, column: 1 };

/** Charts and pivot tables keep copies of the cells that they show. */
export class CopiesOfCells {
  constructor(
    private readonly origins: readonly (SheetOrigin | undefined)[],
    private readonly results: Recalculation,
    private readonly scope: Scope,
  ) {}

  /** @param original The package before the edit. A chart that it lacks gets its first points. */
  async refresh(parts: PackageParts, original: ZipArchive, warn: Warn): Promise<void> {
    for (const part of parts.names) {
      if (PIVOT_CACHE.test(part)) parts.update(part, (xml) => this.markPivotCache(xml, warn));
      if (!CHART.test(part)) continue;
      const contents: string[] = [];
      for (const series of findTags(parts.text(part), SERIES))
        contents.push(await this.refreshed(series, !original.has(part)));
      parts.update(part, (xml) =>
        editTags(xml, SERIES, (series) => {
          series.inner = contents.shift() ?? series.inner;
        }),
      );
    }
  }

  /** `<f>Sales!B2:B9</f><numCache>…</numCache>`, with new points, or with none if they are not known. */
  private async refreshed({ name, inner }: Tag, isNew: boolean): Promise<string> {
    const source = findTag(inner, "f")?.text ?? "";
    const areas = this.areasOf(source);
    if (!areas.some((area) => isNew || this.isTouched(area))) return inner;
    const bare = editTags(inner, "numCache|strCache|multiLvlStrCache|lvl", () => false);
    const [, prefix = "", kind] = /^(\w+:)?(num|str)Ref$/.exec(name) ?? [];
    const isPlain = readSyntax(source).tokens.every((token) => token.kind === "range" || "(,)".includes(token.text));
    const points = kind && isPlain && (await this.pointsOf(areas, kind === "num", prefix));
    if (!points) return bare;
    const cache = `<${prefix}${kind}Cache>${findTag(inner, "formatCode") ?? ""}${points}</${prefix}${kind}Cache>`;
    return bare.replace(`</${prefix}f>`, (end) => end + cache);
  }

  private async pointsOf(areas: readonly Area[], hasNumbers: boolean, prefix: string): Promise<string | undefined> {
    const [{ sheet }] = areas;
    const count = areas.reduce((sum, { rect }) => sum + cellCountOf(rect), 0);
    const isLine = ({ rect }: Area): boolean => rect.top === rect.bottom || rect.left === rect.right;
    if (count > MOST_POINTS || !areas.every((area) => area.sheet === sheet && isLine(area))) return undefined;
    const places = areas.flatMap(({ rect }) =>
      Array.from({ length: cellCountOf(rect) }, (_, at) =>
        rect.top === rect.bottom
          ? { sheet, row: rect.top, column: rect.left + at }
          : { sheet, row: rect.top + at, column: rect.left },
      ),
    );
    const { calculation } = this.results;
    const open = await calculation.open(sheet);
    const values = await calculation.valuesAt(open, places);
    if (!hasNumbers) await loadFormatLibrary();
    const textOf = (value: Scalar | Declined, at: number): string | undefined => {
      if (typeof value !== "number") return typeof value === "string" && !hasNumbers ? value : undefined;
      if (hasNumbers) return String(value);
      const { styles, dateSystem } = open.data.parts;
      const { format } = styles[open.styleAt(places[at].row, places[at].column)];
      return format.datePattern ? format.formatDate(value, dateSystem) : format.formatNumber(value);
    };
    if (values.some((value) => value instanceof Declined)) return undefined;
    const points = values
      .map(textOf)
      .map((text, at) =>
        text === undefined ? "" : `<${prefix}pt idx="${at}"><${prefix}v>${escapeText(text)}</${prefix}v></${prefix}pt>`,
      );
    return `<${prefix}ptCount val="${count}"/>${points.join("")}`;
  }

  private markPivotCache(xml: string, warn: Warn): string {
    const cells = findTag(xml, "worksheetSource");
    if (!cells || cells.get(LINK_ID)) return xml;
    const [sheet, name = ""] = [cells.get("sheet"), cells.get("name") ?? cells.get("ref")];
    const source = sheet ? onSheet(sheet, name) : name;
    if (!this.areasOf(source).some((area) => this.isTouched(area))) return xml;
    const message = `The pivot tables that sum up ${source} still hold their figures from before the edit, as do formulas that read them. Excel refreshes them when it opens the file.`;
    warn({ code: "OUTDATED_PIVOT_TABLE", message });
    return editTags(xml, "pivotCacheDefinition", (cache) => cache.set("refreshOnLoad", 1));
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
    const changes = [...inputs, ...patches.values()];
    return changes.some(({ row, column }) => contains(rect, row, column));
  }
}
