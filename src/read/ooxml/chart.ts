import type { Chart, ChartSeries } from "../../model/annotations.js";
import { type ChartSources, chartSource } from "../chart-source.js";
import { type Pruning, readTree, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { savedValues } from "./chart-cache.js";
import { drawingText } from "./drawing-text.js";

export type ChartContent = Omit<Chart, "row" | "column">;

/** A chart holds a copy of all its data. Mostly only a title or a series name, which spans few cells, is wanted from it. */
const MOST_CACHED_POINTS = 16;
const WITHOUT_LOOKS = without("spPr", "dPt", "dLbls");
const WITHOUT_BULK: Pruning = {
  where: (name, parent) => name === "pt" && parent.children.length > MOST_CACHED_POINTS,
  ...WITHOUT_LOOKS,
};

/** The kinds that Excel's menus call by another name than its files do. */
const KIND_NAMES = new Map([
  ["ofPie", "pie"],
  ["boxWhisker", "box and whisker"],
  ["clusteredColumn", "histogram"],
  ["paretoLine", "Pareto"],
  ["regionMap", "map"],
]);

/** Reads a chart part, of the classic kind or of the one that Excel 2016 added for waterfalls, treemaps and others. */
export async function readChart(zip: ZipArchive, part: string, sources: ChartSources): Promise<ChartContent> {
  const chart = chartOf(await readTree(zip, part, WITHOUT_BULK), sources);
  return chart.series.some(({ points, values }) => points || !sources.isInCells(values))
    ? chartOf(await readTree(zip, part, WITHOUT_LOOKS), sources)
    : chart;
}

function chartOf(space: XmlElement, sources: ChartSources): ChartContent {
  const { kinds, series } = space.child("chartData") ? extendedPlots(space) : classicPlots(space);
  const title = labelText(space.child("chart", "title", "tx"));
  const chartType = [...new Set(kinds.map((kind) => KIND_NAMES.get(kind) ?? kind))].join(" and ");
  const all = series.map((one) => seriesOf(one, sources));
  return { kind: "chart", chartType: chartType || "empty", ...(title && { title }), series: all };
}

interface Plots {
  readonly kinds: string[];
  readonly series: SeriesElements[];
}

type SeriesElements = Readonly<Record<"label" | "values" | "categories", XmlElement | undefined>>;

/** <plotArea><barChart><ser><tx/><cat/><val/></ser></barChart><lineChart>…</lineChart></plotArea> */
function classicPlots(space: XmlElement): Plots {
  const plots = space.child("chart", "plotArea")?.children.filter(({ name }) => name.endsWith("Chart")) ?? [];
  return {
    kinds: plots.map(({ name }) => name.replace(/(?:3D)?Chart$/, "")),
    series: plots
      .flatMap((plot) => plot.all("ser"))
      .map((series) => ({
        label: series.child("tx"),
        values: series.child("val") ?? series.child("yVal"),
        categories: series.child("cat") ?? series.child("xVal"),
      })),
  };
}

/** A series names its data by id. */
function extendedPlots(space: XmlElement): Plots {
  const dataById = new Map(space.all("chartData", "data").map((data) => [data.attribute("id"), data]));
  const all = space.all("chart", "plotArea", "plotAreaRegion", "series");
  return {
    kinds: all.flatMap((series) => series.attribute("layoutId") ?? []),
    series: all
      .filter((series) => series.child("dataId"))
      .map((series) => {
        const data = dataById.get(series.child("dataId")?.attribute("val"));
        return { label: series.child("tx"), values: data?.child("numDim"), categories: data?.child("strDim") };
      }),
  };
}

function seriesOf(series: SeriesElements, sources: ChartSources): ChartSeries {
  const name = labelText(series.label);
  const [values, categories] = [series.values, series.categories].map((data) => {
    const text = data?.descendants("f")[0]?.text;
    // The newer kinds of chart name their ranges through hidden defined names.
    return text && chartSource(sources.formulaOf(text) ?? text);
  });
  const hasOwnCategories = !sources.isInCells(categories) && savedValues(series.categories).size > 0;
  const hasOwnData = hasOwnCategories || !sources.isInCells(values);
  return {
    ...(name && { name }),
    ...(sources.isReference(values) && { values }),
    ...(sources.isReference(categories) && { categories }),
    ...(hasOwnData && sources.points(savedValues(series.values), savedValues(series.categories))),
  };
}

/** A label is typed in, or is the copy of some cells. Scripts leave the copy out, so then the cells are named. */
function labelText(label: XmlElement | undefined): string {
  if (!label) return "";
  const copies = label.descendants("v").map(({ text }) => text.trim());
  return drawingText(label.child("rich")) || copies.join(" ") || chartSource(label.descendants("f")[0]?.text ?? "");
}
