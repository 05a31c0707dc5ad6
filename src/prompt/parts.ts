import type { Job } from "../job/job.js";
import type { Block, TableBlock } from "../layout/blocks.js";
import { NO_CELL } from "../model/cell-store.js";
import type { SheetData } from "../model/sheet-data.js";
import { typedTables } from "../query/profile/typed-tables.js";
import { type NamedTable, sqlName } from "../query/table-names.js";
import type { Passage, ProsePassage, TablePassage } from "../render/passages.js";
import { linesBelow } from "../render/passages.js";
import type { TextLine } from "../render/phrase.js";
import { CellRoles } from "./cell-use.js";
import { type Prominence, prominenceOfLines, prominenceOfTable, type TableProminence } from "./prominence.js";
import { proseSheets } from "./prose-sheets.js";
import { statisticsOf } from "./statistics.js";

export interface PromptSheet {
  readonly sheet: SheetData;
  readonly blocks: readonly Block[];
  readonly passages: readonly Passage[];
}

/** A passage that a prompt can show some of. Its items are a table's entries, or lines. */
export type Part = TablePart | ProsePart;

interface SheetPart {
  readonly sheet: SheetData;
  /** Its sheet only speaks of the workbook, as a read-me does, and it holds no input; or it `saysNothing`. */
  readonly isAside: boolean;
}

export interface TablePart extends SheetPart, TableProminence {
  readonly kind: "table";
  readonly passage: TablePassage;
  /** As `query` knows it. */
  readonly name: string;
  /** A line for each column of a long list, over all its rows; none for other tables. */
  readonly statistics: readonly string[];
}

export interface ProsePart extends SheetPart, Prominence {
  readonly kind: "prose";
  readonly title: string;
  /** At least one. */
  readonly lines: readonly TextLine[];
}

/**
 * The parts of a workbook, in reading order.
 * @param isRaw Numbers are wanted without their formats.
 */
export async function partsOf(job: Job, sheets: readonly PromptSheet[], isRaw: boolean): Promise<Part[]> {
  const all = sheets.map(({ sheet }) => sheet);
  const hasFormulas = all.some(({ cells }) => cells.formulas);
  const uses = hasFormulas ? await (await import("./formula-use.js")).findUses(job, all) : undefined;
  const surveyed = sheets.map((one) => ({ ...one, roles: new CellRoles(one.sheet, uses?.get(one.sheet)) }));
  const asides = proseSheets(surveyed);
  const parts: Part[] = [];
  for (const { sheet, blocks, passages, roles } of surveyed) {
    const placed = <Found extends Prominence>(found: Found): Found & SheetPart => ({
      ...found,
      sheet,
      isAside: asides.has(sheet) && found.keyItems.length === 0,
    });
    const addProse = ({ title, lines }: Pick<ProsePart, "title" | "lines">): void => {
      if (lines.length === 0) return;
      const part = { kind: "prose" as const, ...placed(prominenceOfLines(lines, roles)), title, lines };
      parts.push(saysNothing(part) ? { ...part, isAside: true } : part);
    };
    const tables = new Map<TableBlock, NamedTable>(
      (await typedTables(job, sheet, blocks)).map((named) => [named.table.block, named]),
    );
    for (const passage of passages) {
      if (job.pacer.isDue()) await job.pacer.pause();
      if (passage.kind !== "table") {
        addProse(withLines(passage));
        continue;
      }
      const named = tables.get(passage.block) as NamedTable;
      const prominence = prominenceOfTable(passage, roles);
      const statistics = await statisticsOf(named, prominence.headlineCount, isRaw, job.pacer);
      const name = sqlName(named.name);
      parts.push({ kind: "table", ...placed(prominence), passage, name, statistics });
      addProse({ title: "", lines: linesBelow(passage) });
    }
  }
  return parts;
}

/** True of "Picture at A1": its lines stand in no cell, and have no text after their label. */
export function saysNothing(part: Part): boolean {
  const isBare = ({ label, rect }: TextLine): boolean =>
    !label && part.sheet.cells.find(rect.top, rect.left) === NO_CELL;
  return part.kind === "prose" && part.title === "" && part.lines.every(isBare);
}

/** A heading with nothing under it is a line of its own. */
function withLines({ title, titleRect, lines }: ProsePassage): Pick<ProsePart, "title" | "lines"> {
  if (lines.length > 0 || !titleRect) return { title, lines };
  return { title: "", lines: [{ phrase: [{ text: title }], rect: titleRect }] };
}
