import { headerRowsOf } from "../src/layout/describe/header-extent.js";
import { findBlocks } from "../src/layout/find-blocks.js";
import { formatRange, intersection } from "../src/model/address.js";
import type { Sample } from "./samples.js";

/** How one sheet was read. */
export interface Verdict {
  readonly sample: Sample;
  readonly found: readonly { text: string; isExact: boolean; margin: number }[];
  readonly rightHeaders: number;
}

export function verdictOn(sample: Sample): Verdict {
  const tables = findBlocks(sample.sheet)
    .filter((block) => block.kind === "table")
    .map((block) => ({ ...block, headerRows: headerRowsOf(sample.sheet, block) }));
  const rightHeaders = sample.tables.filter(({ rect, headerRows, maybeHeaderRows = [] }) => {
    const settled = (rows: readonly number[]): string => rows.filter((row) => !maybeHeaderRows.includes(row)).join();
    return (
      headerRows &&
      tables.some((table) => intersection(table.rect, rect) && settled(table.headerRows) === settled(headerRows))
    );
  }).length;
  const found = tables.map(({ rect, headerRows, margin = 0 }) => ({
    text: `${formatRange(rect)} [${headerRows}]`,
    isExact: sample.tables.some((label) => formatRange(label.rect) === formatRange(rect)),
    margin,
  }));
  return { sample, found, rightHeaders };
}

export function isRight({ sample, found, rightHeaders }: Verdict): boolean {
  const known = sample.tables.filter(({ headerRows }) => headerRows).length;
  return found.length === sample.tables.length && found.every(({ isExact }) => isExact) && rightHeaders === known;
}

/** `exact` is the F1 of ranges, `header` the share of tables with the right header rows, `whole` that of right sheets. */
export function accuracyOf(verdicts: readonly Verdict[]): Record<"sheets" | "exact" | "header" | "whole", number> {
  const percent = (part: number, whole: number): number => Math.round((1000 * part) / whole) / 10;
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
