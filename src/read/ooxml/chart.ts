import type { Chart, ChartSeries } from "../../model/annotations.js";
import type { DefinedName } from "../../model/workbook.js";
import { chartSource } from "../chart-source.js";
import { type Pruning, readTree, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { drawingText } from "./drawing-text.js";

export type ChartContent = Omit<Chart, "row" | "column">;

/** A chart holds a copy of all its data. Only a title or a series name, which spans few cells, is wanted from it. */
const MOST_CACHED_POINTS = 16;
const isBulk: Pruning = (name, parent) =>
  name === "spPr" ||
  name === "dPt" ||
  name === "dLbls" ||
  (name === "pt" && parent.children.length > MOST_CACHED_POINTS);

/** The kinds that Excel's menus call by another name than its files do. */
const KIND_NAMES = new Map([
  ["ofPie", "pie"],
  ["boxWhisker", "box and whisker"],
  ["clusteredColumn", "histogram"],
  ["paretoLine", "Pareto"],
  ["regionMap", "map"],
]);

/** Reads a chart part, of the classic kind or of the one that Excel 2016 added for waterfalls, treemaps and others. */
export async function readChart(zip: ZipArchive, part: string, names: readonly DefinedName[]): Promise<ChartContent> {
  const space = await readTree(zip, part, isBulk);
  const { kinds, series } = space.child("chartData") ? extendedPlots(space, names) : classicPlots(space);
  const title = labelText(space.child("chart", "title", "tx"));
  const chartType = [...new Set(kinds.map((kind) => KIND_NAMES.get(kind) ?? kind))].join(" and ");
  return { kind: "chart", chartType: chartType || "empty", ...(title && { title }), series };
}

interface Plots {
  readonly kinds: string[];
  readonly series: ChartSeries[];
}

/** <plotArea><barChart><ser><tx/><cat/><val/></ser></barChart><lineChart>…</lineChart></plotArea> */
function classicPlots(space: XmlElement): Plots {
  const plots = space.child("chart", "plotArea")?.children.filter(({ name }) => name.endsWith("Chart")) ?? [];
  const source = (data: XmlElement | undefined): string | undefined => data?.descendants("f")[0]?.text;
  return {
    kinds: plots.map(({ name }) => name.replace(/(?:3D)?Chart$/, "")),
    series: plots
      .flatMap((plot) => plot.all("ser"))
      .map((series) =>
        seriesOf(
          series,
          source(series.child("val") ?? series.child("yVal")),
          source(series.child("cat") ?? series.child("xVal")),
        ),
      ),
  };
}

/** A series names its data by id, and the data names its range through a hidden defined name. */
function extendedPlots(space: XmlElement, names: readonly DefinedName[]): Plots {
  const ranges = new Map(names.map(({ name, formula }) => [name, formula]));
  const dataById = new Map(space.all("chartData", "data").map((data) => [data.attribute("id"), data]));
  const all = space.all("chart", "plotArea", "plotAreaRegion", "series");
  const source = (series: XmlElement, dimension: string): string | undefined => {
    const text = dataById.get(series.child("dataId")?.attribute("val"))?.child(dimension, "f")?.text;
    return text && (ranges.get(text) ?? text);
  };
  return {
    kinds: all.flatMap((series) => series.attribute("layoutId") ?? []),
    series: all
      .filter((series) => series.child("dataId"))
      .map((series) => seriesOf(series, source(series, "numDim"), source(series, "strDim"))),
  };
}

function seriesOf(series: XmlElement, values: string | undefined, categories: string | undefined): ChartSeries {
  const name = labelText(series.child("tx"));
  return {
    ...(name && { name }),
    ...(values && { values: chartSource(values) }),
    ...(categories && { categories: chartSource(categories) }),
  };
}

/** A label is typed in, or is the copy of some cells. Scripts leave the copy out, so then the cells are named. */
function labelText(label: XmlElement | undefined): string {
  if (!label) return "";
  const copies = label.descendants("v").map(({ text }) => text.trim());
  return drawingText(label.child("rich")) || copies.join(" ") || chartSource(label.descendants("f")[0]?.text ?? "");
}
