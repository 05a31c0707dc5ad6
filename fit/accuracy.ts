import { confidenceOf, LEAST_SURE_CONFIDENCE } from "../src/layout/describe/confidence.js";
import { headerRowsOf } from "../src/layout/describe/header-extent.js";
import { findBlocks } from "../src/layout/find-blocks.js";
import { formatRange, intersection } from "../src/model/address.js";
import type { Sample, TableLabel } from "./samples.js";

interface FoundTable {
  readonly text: string;
  readonly isExact: boolean;
  /** In its range and its header rows. */
  readonly isRight: boolean;
  readonly confidence: number;
}

/** How one sheet was read. */
export interface Verdict {
  readonly sample: Sample;
  readonly found: readonly FoundTable[];
  readonly rightHeaders: number;
}

export function verdictOn(sample: Sample): Verdict {
  const { sheet, tables: labels } = sample;
  const tables = findBlocks(sheet)
    .filter((block) => block.kind === "table")
    .map((block) => ({ ...block, headerRows: headerRowsOf(sheet, block), confidence: confidenceOf(sheet, block) }));
  const rightHeaders = labels.filter((label) =>
    tables.some(
      ({ rect, headerRows }) => label.headerRows && intersection(rect, label.rect) && agrees(label, headerRows),
    ),
  ).length;
  const found = tables.map(({ rect, headerRows, confidence }) => {
    const label = labels.find((one) => formatRange(one.rect) === formatRange(rect));
    const isRight = label !== undefined && agrees(label, headerRows);
    return { text: `${formatRange(rect)} [${headerRows}]`, isExact: label !== undefined, isRight, confidence };
  });
  return { sample, found, rightHeaders };
}

function agrees({ headerRows, maybeHeaderRows = [] }: TableLabel, found: readonly number[]): boolean {
  const settled = (rows: readonly number[]): string => rows.filter((row) => !maybeHeaderRows.includes(row)).join();
  return headerRows === null || settled(headerRows) === settled(found);
}

export function isRight({ sample, found, rightHeaders }: Verdict): boolean {
  const known = sample.tables.filter(({ headerRows }) => headerRows).length;
  return found.length === sample.tables.length && found.every(({ isExact }) => isExact) && rightHeaders === known;
}

/** `exact` is the F1 of ranges, `header` the share of tables with the right header rows, `whole` that of right sheets. */
export function accuracyOf(verdicts: readonly Verdict[]): Record<"sheets" | "exact" | "header" | "whole", number> {
  const found = verdicts.flatMap((verdict) => verdict.found);
  const labels = verdicts.flatMap(({ sample }) => sample.tables);
  const rightHeaders = verdicts.reduce((sum, verdict) => sum + verdict.rightHeaders, 0);
  return {
    sheets: verdicts.length,
    exact: percent(2 * found.filter(({ isExact }) => isExact).length, found.length + labels.length),
    header: percent(rightHeaders, labels.filter(({ headerRows }) => headerRows).length),
    whole: percent(verdicts.filter(isRight).length, verdicts.length),
  };
}

export function describeMiss({ sample, found }: Verdict): string {
  const labelled = sample.tables.map(({ range, headerRows }) => `${range} [${headerRows ?? "?"}]`);
  return `${sample.name}: labelled ${labelled.join(" ")}; found ${found.map(({ text }) => text).join(" ")}`;
}

/** For each band of confidence: how many tables were found, and the share of them that is right. */
export function rightByConfidence(verdicts: readonly Verdict[]): Record<"from" | "tables" | "right", number>[] {
  const found = verdicts.flatMap((verdict) => verdict.found);
  return [0, LEAST_SURE_CONFIDENCE, 0.5, 0.8].map((from, at, starts) => {
    const own = found.filter(({ confidence }) => confidence >= from && !(confidence >= starts[at + 1]));
    return { from, tables: own.length, right: percent(own.filter(({ isRight }) => isRight).length, own.length) };
  });
}

function percent(part: number, whole: number): number {
  return Math.round((1000 * part) / whole) / 10;
}
