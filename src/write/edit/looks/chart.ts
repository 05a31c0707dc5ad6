import { cellRect, GRID_COLUMNS, type Rect } from "../../../model/address.js";
import type { SheetData } from "../../../model/sheet-data.js";
import { choiceParameter, flagParameter, optional, textParameter } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { sharedPart } from "../../package/workbook-xml.js";
import { element, RELATIONSHIPS } from "../../xml.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { chartData } from "./chart-series.js";
import { CHART_NAMESPACE, chartXml, isRound } from "./chart-xml.js";
import { draw, transform } from "./drawing.js";
import type { ChartOperation } from "./look-operation.js";
import { wordsParameter } from "./look-parameters.js";
import { attach, openSheet } from "./sheet-frame.js";

/** Excel's own size for a new chart, the usual rows that it takes with a gap, and Excel's limit for a title. */
const SIZE = { width: 480, height: 288 };
const CHART_ROWS = 16;
const LONGEST_TITLE = 255;

export const CHART = defineOperation<ChartOperation>({
  op: "chart",
  description: "Charts a range that has headers in its first row and categories in its first column.",
  parameters: {
    range: RANGE,
    type: choiceParameter(["column", "bar", "line", "area", "pie", "doughnut", "scatter"]),
    title: optional(wordsParameter("The chart's title", LONGEST_TITLE)),
    position: optional(textParameter("The chart's first cell, or the range that it covers. Default: beside the cells")),
    stacked: optional(flagParameter()),
    seriesIn: optional(choiceParameter(["columns", "rows"])),
  },
  async apply(context, chart) {
    const { type, title, position, stacked } = chart;
    if (stacked && (isRound(type) || type === "scatter")) throw refusal(`A ${type} chart cannot be stacked.`);
    const job = await context.read();
    const source = await context.range(chart.range);
    const cells = await job.calculated(await context.sheet(source.sheet));
    const data = chartData(cells, source.rect, chart);
    if (type === "pie" && data.series.length > 1) {
      throw refusal(`A pie shows one series, and ${chart.range} has ${data.series.length}. Narrow the range.`);
    }
    const { sheet, rect } = position
      ? await context.range(position)
      : { ...source, rect: freePlace(cells, source.rect) };
    const editor = await openSheet(context, sheet);
    const xml = chartXml(chart, data, sharedPart(editor.parts, "theme") !== undefined);
    const content = (properties: string, drawing: string): string => {
      const { id } = attach(editor.parts, drawing, "chart", xml);
      const link = element("c:chart", { "xmlns:c": CHART_NAMESPACE, "xmlns:r": RELATIONSHIPS, "r:id": id });
      return (
        `<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr>${properties}<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>` +
        `${transform("xdr:xfrm", SIZE)}<a:graphic><a:graphicData uri="${CHART_NAMESPACE}">${link}</a:graphicData></a:graphic></xdr:graphicFrame>`
      );
    };
    draw(editor, { kind: "Chart", description: title, rect, size: SIZE, content });
  },
});

/** One column clear of the sheet's cells, and below the charts that are there. */
function freePlace({ cells, facts }: SheetData, source: Rect): Rect {
  const { right } = cells.bounds() ?? source;
  const below = facts.annotations.flatMap(({ kind, row, column }) =>
    kind === "chart" && column > right ? [row + CHART_ROWS] : [],
  );
  return cellRect(Math.max(source.top, ...below), Math.min(right + 2, GRID_COLUMNS));
}
