import { type Block, NO_PARENT, type TableBlock } from "../layout/blocks.js";
import { intersection, type Rect } from "../model/address.js";
import { firstAtLeast } from "../model/search.js";
import { headerRect } from "../render/passages.js";

/**
 * For each chunk, given by its own cells, the cells outside them that it draws on.
 *
 *   Passengers            ← title
 *   Route    2023  2024   ← header, above the chunk's columns and the labels
 *   Clyde                 ← section
 *   Arran     563   521
 *   Cumbrae   498  [540]  ← the chunk, and left of it its row's label
 *
 * @param drawn Blocks outside it have no chunk among these.
 */
export function contextsOf(chunks: readonly Rect[], blocks: readonly Block[], drawn: Rect): Rect[][] {
  const contexts = chunks.map((): Rect[] => []);
  // Lines that open the next table's first chunk, and have none of their own.
  let intro: Rect[] = [];
  let banner: readonly Rect[] = [];
  for (const block of blocks) {
    const above = banner;
    if (block.banner) banner = block.banner === "rect" ? [block.rect] : block.titles;
    if (block.banner === "rect" || block.isBareHeading) continue;
    const { headings = [], captions = [] } = block.inherited ?? {};
    const parts = [block.rect, ...block.titles, ...block.notes];
    if (!parts.some((part) => intersection(part, drawn))) continue;
    const own = [...chunks.keys()].filter((at) => parts.some((part) => intersection(part, chunks[at])));
    if (own.length === 0) {
      intro = block.kind === "text" ? parts : [];
      continue;
    }
    for (const at of own) {
      const repeated = block.kind === "table" ? repeatedParts(block, chunks[at]) : [];
      contexts[at].push(...above, ...headings, ...captions, ...block.titles, ...repeated);
    }
    contexts[own[0]].push(...intro.splice(0));
    const joinedNotes = block.notes.filter(
      (note) => intersection(note, drawn) && !own.some((at) => intersection(note, chunks[at])),
    );
    contexts[own[own.length - 1]].push(...joinedNotes);
  }
  return contexts;
}

function repeatedParts(table: TableBlock, chunk: Rect): Rect[] {
  const { rect, columns, labelColumnCount, body } = table;
  if (!intersection(rect, chunk)) return [];
  const labelsEnd = columns[labelColumnCount - 1]?.column ?? 0;
  const labels = labelsEnd > 0 && chunk.left > labelsEnd ? [{ ...chunk, left: rect.left, right: labelsEnd }] : [];
  const header = headerRect(table);
  const headings = header ? [chunk, ...labels].map(({ left, right }) => ({ ...header, left, right })) : [];

  const parents: Rect[] = [];
  const first = firstAtLeast(body.rows, chunk.top);
  for (let entry = body.parents[first] ?? NO_PARENT; entry !== NO_PARENT; entry = body.parents[entry]) {
    const row = body.rows[entry];
    parents.push({ top: row, bottom: row, left: rect.left, right: Math.max(rect.left, labelsEnd) });
  }
  return [...headings, ...labels, ...parents];
}
