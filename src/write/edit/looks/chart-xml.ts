import { element, escapeText, escapeXml } from "../../xml.js";
import type { ChartData } from "./chart-series.js";
import { paragraphs, solid } from "./drawing.js";
import type { ChartOperation } from "./look-operation.js";
import { DRAWING_NAMESPACE } from "./markup.js";

export const CHART_NAMESPACE = `${DRAWING_NAMESPACE}/chart`;
const TITLE_POINTS = 14;
/** The accents of Office's theme, for a workbook that has none, and then darker ones. */
const PALETTE = "4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 264478 9E480E 636363 997300 255E91 43682B".split(" ");
const THEME_ACCENTS = 6;
/** Beyond these a pie has the colours that the program picks. */
const MOST_COLOURED_SLICES = 60;
const GREY_LINE = `<c:spPr><a:ln>${solid("D9D9D9")}</a:ln></c:spPr>`;
const [CATEGORY_AXIS, VALUE_AXIS] = [1, 2];

/** `{ overlay: 0 }` → `<c:overlay val="0"/>`, in the order given, which must be the schema's. */
function settings(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, val]) => element(`c:${name}`, { val }))
    .join("");
}

function reference(name: string, kind: "num" | "str", cells: string, copy = ""): string {
  return `<c:${name}><c:${kind}Ref><c:f>${escapeXml(cells)}</c:f>${copy}</c:${kind}Ref></c:${name}>`;
}

export function isRound(type: ChartOperation["type"]): boolean {
  return type === "pie" || type === "doughnut";
}

/** Without a copy of the numbers, which is added once the whole edit has been calculated. */
export function chartXml(chart: ChartOperation, data: ChartData, hasTheme: boolean): string {
  const { type, title } = chart;
  const paint = (at: number): string =>
    hasTheme && at < THEME_ACCENTS
      ? `<a:solidFill><a:schemeClr val="accent${at + 1}"/></a:solidFill>`
      : solid(PALETTE[at % PALETTE.length]);
  const series = data.series.map((_, at) => seriesXml(type, data, at, paint)).join("");
  const heading =
    title &&
    `<c:title><c:tx><c:rich><a:bodyPr/>${paragraphs(title, TITLE_POINTS)}</c:rich></c:tx>${settings({ overlay: 0 })}</c:title>`;
  const hasLegend = isRound(type) || data.series.length > 1 || (!title && data.series[0].name !== undefined);
  const content = [
    heading,
    settings({ autoTitleDeleted: title ? 0 : 1 }),
    `<c:plotArea>${plotXml(chart, series)}${isRound(type) ? "" : axesXml(type, data)}</c:plotArea>`,
    hasLegend ? `<c:legend>${settings({ legendPos: "b", overlay: 0 })}</c:legend>` : "",
    settings({ plotVisOnly: 0, dispBlanksAs: "gap" }),
  ];
  const frame = `<c:spPr>${solid("FFFFFF")}<a:ln>${solid("D9D9D9")}</a:ln></c:spPr>`;
  const namespaces = { "xmlns:c": CHART_NAMESPACE, "xmlns:a": `${DRAWING_NAMESPACE}/main` };
  return element(
    "c:chartSpace",
    namespaces,
    `${settings({ roundedCorners: 0 })}<c:chart>${content.join("")}</c:chart>${frame}`,
  );
}

function plotXml({ type, stacked }: ChartOperation, series: string): string {
  const axes = settings({ axId: CATEGORY_AXIS }) + settings({ axId: VALUE_AXIS });
  const plot = (kind: string, before: Record<string, string>, after: string): string =>
    element(`c:${kind}Chart`, {}, settings({ ...before, varyColors: isRound(type) ? 1 : 0 }) + series + after);
  switch (type) {
    case "column":
    case "bar": {
      const before = { barDir: type === "bar" ? "bar" : "col", grouping: stacked ? "stacked" : "clustered" };
      return plot("bar", before, settings({ gapWidth: 80, overlap: stacked ? 100 : 0 }) + axes);
    }
    case "line":
    case "area":
      return plot(
        type,
        { grouping: stacked ? "stacked" : "standard" },
        (type === "line" ? settings({ marker: 1 }) : "") + axes,
      );
    case "scatter":
      return plot(type, { scatterStyle: "lineMarker" }, axes);
    default:
      return plot(type, {}, settings({ firstSliceAng: 0, ...(type === "doughnut" && { holeSize: 55 }) }));
  }
}

function seriesXml(type: ChartOperation["type"], data: ChartData, at: number, paint: (at: number) => string): string {
  const { categories } = data;
  const { name, values } = data.series[at];
  const copy = `<c:strCache>${settings({ ptCount: 1 })}<c:pt idx="0"><c:v>${escapeText(name?.text ?? "")}</c:v></c:pt></c:strCache>`;
  const [x, y] = type === "scatter" ? ["xVal", "yVal"] : ["cat", "val"];
  const content = [
    settings({ idx: at, order: at }),
    name && reference("tx", "str", name.cell, copy),
    isRound(type) ? slicesXml(data.pointCount, paint) : looksXml(type, paint(at)),
    categories && reference(x, categories.isText ? "str" : "num", categories.cells),
    reference(y, "num", values),
    type === "line" || type === "scatter" ? settings({ smooth: 0 }) : "",
  ];
  return `<c:ser>${content.join("")}</c:ser>`;
}

function looksXml(type: ChartOperation["type"], fill: string): string {
  const filled = `<c:spPr>${fill}</c:spPr>`;
  if (type === "line")
    return `<c:spPr><a:ln w="28575">${fill}</a:ln></c:spPr><c:marker>${settings({ symbol: "none" })}</c:marker>`;
  if (type !== "scatter") return filled + (type === "area" ? "" : settings({ invertIfNegative: 0 }));
  return `<c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:marker>${settings({ symbol: "circle", size: 7 })}${filled}</c:marker>`;
}

function slicesXml(count: number, paint: (at: number) => string): string {
  const slice = (at: number): string =>
    `<c:dPt>${settings({ idx: at, bubble3D: 0 })}<c:spPr>${paint(at)}</c:spPr></c:dPt>`;
  return Array.from({ length: Math.min(count, MOST_COLOURED_SLICES) }, (_, at) => slice(at)).join("");
}

function axesXml(type: ChartOperation["type"], { formats }: ChartData): string {
  const isBar = type === "bar";
  const axis = (kind: string, axId: number, after: Record<string, string>): string => {
    const isValues = axId === VALUE_AXIS;
    // Bars read down from the first row, as the cells do.
    const orientation = isBar && !isValues ? "maxMin" : "minMax";
    const content = [
      `${settings({ axId })}<c:scaling>${settings({ orientation })}</c:scaling>`,
      settings({ delete: 0, axPos: isValues === isBar ? "b" : "l" }),
      isValues ? `<c:majorGridlines>${GREY_LINE}</c:majorGridlines>` : "",
      element("c:numFmt", { formatCode: isValues ? formats.values : formats.categories, sourceLinked: 1 }),
      settings({ majorTickMark: "none", minorTickMark: "none", tickLblPos: isValues ? "nextTo" : "low" }),
      GREY_LINE,
      settings({
        crossAx: isValues ? CATEGORY_AXIS : VALUE_AXIS,
        crosses: isBar && isValues ? "max" : "autoZero",
        ...after,
      }),
    ];
    return element(`c:${kind}`, {}, content.join(""));
  };
  const between = { crossBetween: type === "scatter" || type === "area" ? "midCat" : "between" };
  const first = type === "scatter" ? axis("valAx", CATEGORY_AXIS, between) : axis("catAx", CATEGORY_AXIS, {});
  return first + axis("valAx", VALUE_AXIS, between);
}
