import type { Chart, ChartSeries } from "../../model/annotations.js";
import { decodeAt } from "../biff/formula/decode.js";
import type { TokenLookups } from "../biff/formula/tokens.js";
import { chartSource } from "../chart-source.js";
import type { XlsRecords } from "./records.js";

/** The records of a chart's substream ([MS-XLS] 2.3). */
const ChartRecord = {
  Series: 0x1003,
  SeriesText: 0x100d,
  Bar: 0x1017,
  Line: 0x1018,
  Pie: 0x1019,
  Area: 0x101a,
  Scatter: 0x101b,
  Text: 0x1025,
  ObjectLink: 0x1027,
  Radar: 0x103e,
  Surf: 0x103f,
  RadarArea: 0x1040,
  SerParent: 0x104a,
  BRAI: 0x1051,
  BopPop: 0x1061,
} as const;
const KINDS = new Map<number, string>([
  [ChartRecord.Bar, "bar"],
  [ChartRecord.Line, "line"],
  [ChartRecord.Pie, "pie"],
  [ChartRecord.BopPop, "pie"],
  [ChartRecord.Area, "area"],
  [ChartRecord.Scatter, "scatter"],
  [ChartRecord.Radar, "radar"],
  [ChartRecord.RadarArea, "radar"],
  [ChartRecord.Surf, "surface"],
]);
/** What a BRAI record's formula gives, by its id. */
const SOURCES = ["name", "values", "categories"] as const;
const CHART_TITLE = 1;

type SeriesDraft = { -readonly [Key in keyof ChartSeries]: string };

/** A series and a label are told alike: a record that opens it, then its sources and its text. */
export function readChart(records: XlsRecords, lookups: TokenLookups): Omit<Chart, "row" | "column"> | undefined {
  const kinds = new Set<string>();
  const series: SeriesDraft[] = [];
  let current: SeriesDraft = {};
  let title: string | undefined;
  while (records.next()) {
    const { type } = records;
    if (type === ChartRecord.Series || type === ChartRecord.Text) current = {};
    if (type === ChartRecord.Series) series.push(current);
    // Trend lines and error bars are stored as series that have a parent.
    else if (type === ChartRecord.SerParent) series.pop();
    else if (type === ChartRecord.SeriesText) current.name = records.text(records.skip(2).u8()).trim();
    else if (type === ChartRecord.ObjectLink && records.u16() === CHART_TITLE) title = current.name;
    else if (type === ChartRecord.BRAI) readSource(records, lookups, current);
    else if (KINDS.has(type)) kinds.add(kindOf(records));
  }
  if (kinds.size === 0) return undefined;
  return { kind: "chart", chartType: [...kinds].join(" and "), ...(title && { title }), series };
}

function readSource(record: XlsRecords, lookups: TokenLookups, draft: SeriesDraft): void {
  const source = SOURCES[record.u8()];
  const formula = decodeAt(record.tokens(record.skip(5).u16()), lookups);
  if (source && formula) draft[source] = chartSource(formula);
}

function kindOf(record: XlsRecords): string {
  if (record.type === ChartRecord.Pie && record.skip(2).u16() > 0) return "doughnut";
  if (record.type === ChartRecord.Scatter && record.remaining >= 6 && record.skip(4).u16() & 1) return "bubble";
  return KINDS.get(record.type) ?? "";
}
