import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openWorkbook, type Source } from "../src/index.js";
import { parseRange, type Rect } from "../src/model/address.js";
import { dataOf } from "../src/model/sheet.js";
import type { SheetData } from "../src/model/sheet-data.js";

export interface TableLabel {
  readonly range: string;
  /** Null where they are not known. */
  readonly headerRows: readonly number[] | null;
  /** Rows that may be read either way. */
  readonly maybeHeaderRows?: readonly number[];
}

export interface LabelledTable extends TableLabel {
  readonly rect: Rect;
}

/** A sheet whose tables are known. */
export interface Sample {
  /** Which collection it is from, and which source in that. Sheets of one source are left out together. */
  readonly set:
    | "business"
    | "more business"
    | "statistics"
    | "generated"
    | "fixtures"
    | "edited"
    | "small"
    | "plain lists";
  readonly source: string;
  readonly name: string;
  /** In its collection. The sheets that we make have none. */
  readonly file?: string;
  readonly sheet: SheetData;
  readonly tables: readonly LabelledTable[];
}

interface SheetLabel {
  readonly file: string;
  readonly sheet: string | null;
  readonly group?: string;
  readonly tables: readonly TableLabel[];
}

export async function sampleOf(
  about: Pick<Sample, "set" | "source" | "name" | "file">,
  file: Source,
  labels: readonly TableLabel[],
  sheetName: string | null = null,
): Promise<Sample> {
  const workbook = await openWorkbook(file, { onWarning() {} });
  const sheet = dataOf(await workbook.sheet(sheetName ?? 0)).withoutBlanks();
  return { ...about, sheet, tables: labels.map((label) => ({ ...label, rect: parseRange(label.range) as Rect })) };
}

/** @param data The folder that holds the collections `business` and `structure`. */
export async function realSamples(data: string): Promise<Sample[]> {
  const sets = [
    ["business", "business", join(data, "business/labels.jsonl")],
    ["more business", "business", "fit/more-labels.jsonl"],
    ["statistics", "structure", join(data, "structure/labels.jsonl")],
  ] as const;
  const samples: Sample[] = [];
  for (const [set, folder, labels] of sets) {
    for (const line of readFileSync(labels, "utf8").trim().split("\n")) {
      const { file, sheet, group, tables }: SheetLabel = JSON.parse(line);
      const about = { set, file, source: group ?? file.split("/")[1], name: `${file} ${JSON.stringify(sheet)}` };
      samples.push(await sampleOf(about, join(data, folder, file), tables, sheet));
    }
  }
  return samples;
}
