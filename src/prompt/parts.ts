import type { Block, TableBlock } from "../layout/blocks.js";
import type { SheetData } from "../model/sheet-data.js";
import type { SheetInfo } from "../model/sheet-info.js";
import type { Pacer } from "../platform/pacer.js";
import { profileColumns } from "../query/profile/column-profile.js";
import { profileText } from "../query/profile/profile-text.js";
import { type NamedTable, nameTables, sqlName } from "../query/table-names.js";
import { dataEntries } from "../render/data-rows.js";
import type { Passage, TablePassage } from "../render/passages.js";
import { linesBelow } from "../render/passages.js";
import type { TextLine } from "../render/phrase.js";

/** A passage that a prompt can show some of. Its items are a table's entries, or lines. */
export type Part = TablePart | ProsePart;

export interface TablePart {
  readonly kind: "table";
  readonly sheet: SheetData;
  readonly passage: TablePassage;
  /** As `query` knows it. */
  readonly name: string;
  /** A line for each column of a large table, over all its rows; none for a small one. */
  readonly statistics: readonly string[];
}

export interface ProsePart {
  readonly kind: "prose";
  readonly sheet: SheetData;
  readonly title: string;
  readonly lines: readonly TextLine[];
}

/** With fewer rows than this, the rows themselves say more than their statistics, in about as many tokens. */
const LEAST_ROWS_FOR_STATISTICS = 20;

export async function partsOf(
  sheets: readonly SheetInfo[],
  sheet: SheetData,
  blocks: readonly Block[],
  passages: readonly Passage[],
  pacer: Pacer,
): Promise<Part[]> {
  const tables = new Map<TableBlock, NamedTable>(
    nameTables(sheets, sheet, blocks).map((named) => [named.table.block, named]),
  );
  const parts: Part[] = [];
  for (const passage of passages) {
    if (passage.kind !== "table") {
      parts.push({ kind: "prose", sheet, title: passage.title, lines: passage.lines });
      continue;
    }
    const named = tables.get(passage.block) as NamedTable;
    parts.push({
      kind: "table",
      sheet,
      passage,
      name: sqlName(named.name),
      statistics: await statisticsOf(named, pacer),
    });
    const lines = linesBelow(passage);
    if (lines.length > 0) parts.push({ kind: "prose", sheet, title: "", lines });
  }
  return parts;
}

async function statisticsOf({ table, columnNames }: NamedTable, pacer: Pacer): Promise<string[]> {
  const entries = dataEntries(table);
  if (entries.length < LEAST_ROWS_FOR_STATISTICS) return [];
  // A row with rows under it may hold their sum, which a sum of the column would count twice.
  const parents = new Set(table.block.body.parents);
  const isNested = entries.some((entry) => parents.has(entry));
  const profiles = await profileColumns(table, pacer);
  return profiles.map(
    (profile, at) =>
      `${columnNames[at]}: ${profileText(isNested ? { ...profile, sum: undefined } : profile, entries.length)}`,
  );
}
