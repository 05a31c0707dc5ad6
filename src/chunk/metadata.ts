import { formulaRuns } from "../formula/formula-runs.js";
import { formatRange } from "../model/address.js";
import { withTildes } from "../model/lettering/strike-marks.js";
import type { SheetData } from "../model/sheet-data.js";
import { cleanText } from "../render/clean-text.js";
import { withoutHiddenMarks } from "../render/hidden-marks.js";
import { headerRect } from "../render/passages.js";
import type { Draft } from "./draft.js";
import { formulaLine } from "./formula-list.js";

type MetadataValue = string | number | boolean;

/** Which workbook and sheet a text comes from. */
export interface SheetMetadata {
  /** The path as given, or else the file's name. */
  readonly source: string;
  readonly sourceId: string;
  readonly sheet: string;
  /** From 0. */
  readonly sheetIndex: number;
  /** The keys of the option `metadata`. */
  readonly [key: string]: MetadataValue;
}

/** Flat, with the same keys and types on every chunk. A text that does not apply is "". */
export interface ChunkMetadata extends SheetMetadata {
  readonly kind: "table" | "form" | "text";
  /** This chunk's own cells, without the title, header and labels that it repeats. */
  readonly range: string;
  readonly tableRange: string;
  readonly headerRange: string;
  readonly title: string;
  /** What the first row sits under: "Assets > Current". */
  readonly section: string;
  /** The chunk's headers: "Route | 2023 / Q1". */
  readonly columns: string;
  /** A line for each pattern in `range`: "I2:I41: F2*G2*(1-H2)". */
  readonly formulas: string;
  readonly formulaCount: number;
  /** From 0, over the whole call. */
  readonly chunkIndex: number;
  readonly tokens: number;
}

/** Chroma's bound on one value, the lowest among the vector stores. */
const MOST_VALUE_BYTES = 4096;
/** In UTF-8, for one unit of UTF-16. */
const MOST_BYTES_A_UNIT = 3;
const ELLIPSIS = "…";

export function sheetMetadata(source: string, sourceId: string, { info }: SheetData): SheetMetadata {
  return { source: storable(source), sourceId: storable(sourceId), sheet: storable(info.name), sheetIndex: info.index };
}

export function chunkMetadata(
  ofSheet: SheetMetadata,
  sheet: SheetData,
  draft: Draft,
  chunkIndex: number,
): ChunkMetadata {
  const { kind, title, table, section = [], columns = [] } = draft.subject;
  const header = table && headerRect(table);
  const { runs, count } = formulaRuns(sheet, draft.rect);
  return {
    // Spreading `ofSheet` here would take 7% of all the time of a large table.
    source: ofSheet.source,
    sourceId: ofSheet.sourceId,
    sheet: ofSheet.sheet,
    sheetIndex: ofSheet.sheetIndex,
    kind,
    range: formatRange(draft.rect),
    tableRange: table ? formatRange(table.rect) : "",
    headerRange: header ? formatRange(header) : "",
    title: bounded(withTildes(title)),
    section: bounded(withoutHiddenMarks(section, sheet).map(withTildes).join(" > ")),
    columns: bounded(withoutHiddenMarks(columns, sheet).filter(Boolean).map(withTildes).join(" | ")),
    formulas: bounded(runs.map(formulaLine).join("\n")),
    formulaCount: count,
    chunkIndex,
    tokens: draft.tokens,
  };
}

/** Outer spaces stay, as they may be all that tells two names apart. */
function storable(name: string): string {
  return bounded(cleanText(`"${name}"`).slice(1, -1));
}

function bounded(text: string): string {
  if (text.length * MOST_BYTES_A_UNIT <= MOST_VALUE_BYTES) return text;
  const encoder = new TextEncoder();
  if (encoder.encodeInto(text, new Uint8Array(MOST_VALUE_BYTES)).read === text.length) return text;
  const start = text.slice(0, encoder.encodeInto(text, new Uint8Array(MOST_VALUE_BYTES - MOST_BYTES_A_UNIT)).read);
  // Half a formula would read as another one.
  return start.slice(0, start.lastIndexOf("\n") + 1 || undefined) + ELLIPSIS;
}
