import { Kind } from "../model/cell.js";
import { addToList } from "../model/lists-by-key.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Pacer } from "../platform/pacer.js";
import { labelled, plainText } from "../render/phrase.js";
import type { Part, TablePart } from "./parts.js";
import type { FoundTerms, Question } from "./question.js";

/** A hit in a cell of the sheet's column `column`, or in a line. */
export interface PlacedHit {
  readonly hit: FoundTerms;
  readonly column: number;
}

const MOST_REMEMBERED = 1 << 16;

/** By item: where a part has the question's terms. */
export async function findHits(part: Part, question: Question, pacer: Pacer): Promise<Map<number, PlacedHit[]>> {
  if (part.kind === "table") return hitsInTable(part, question, pacer);
  const hits = new Map<number, PlacedHit[]>();
  part.lines.forEach((line, item) => {
    const hit = question.inText(plainText(labelled(line)));
    if (hit) hits.set(item, [{ hit, column: line.rect.left }]);
  });
  return hits;
}

async function hitsInTable(
  { sheet, passage }: TablePart,
  question: Question,
  pacer: Pacer,
): Promise<Map<number, PlacedHit[]>> {
  const { rows, block } = passage;
  const hitIn = cellMatcher(sheet, question);
  const hits = new Map<number, PlacedHit[]>();
  for (let entry = 0; entry < rows.count; entry++) {
    if (!rows.isShown(entry)) continue;
    rows.forEachCell(entry, (cell, at) => {
      const hit = hitIn(cell);
      if (hit) addToList(hits, entry, { hit, column: block.columns[at].column });
    });
    if (pacer.isDueAt(entry)) await pacer.pause();
  }
  return hits;
}

function cellMatcher(sheet: SheetData, question: Question): (cell: number) => FoundTerms | undefined {
  const { kinds, values } = sheet.cells;
  const remembered = new Map<number, Map<number, FoundTerms | undefined>>();
  return (cell) => {
    if (kinds[cell] === Kind.Number) return question.inNumber(values[cell]);
    const ofKind = remembered.get(kinds[cell]) ?? new Map<number, FoundTerms | undefined>();
    if (ofKind.has(values[cell])) return ofKind.get(values[cell]);
    const hit = question.inText(sheet.rawText(cell));
    if (ofKind.size < MOST_REMEMBERED) remembered.set(kinds[cell], ofKind.set(values[cell], hit));
    return hit;
  };
}
