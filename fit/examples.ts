import { cutApart } from "../src/layout/cut-apart.js";
import { cutEvidenceOf } from "../src/layout/evidence/cut-evidence.js";
import type { Evidence } from "../src/layout/evidence/measures.js";
import { rowEvidenceOf } from "../src/layout/evidence/row-evidence.js";
import { tellingLines } from "../src/layout/evidence/telling-lines.js";
import { Patch } from "../src/layout/grid/patch.js";
import { bestMoves } from "../src/layout/score/best-moves.js";
import { type Judge, stretchesAlong } from "../src/layout/score/judge.js";
import { DECISIONS, ENDING_MOVES, type Move, movesWhere, Zone } from "../src/layout/score/moves.js";
import { intersection } from "../src/model/address.js";
import { atOnce } from "../src/model/pausable.js";
import type { LabelledTable, Sample } from "./samples.js";

/** The rows of one patch, with the moves that the labels allow for each. */
export interface RowExample {
  readonly evidence: Evidence;
  readonly allowed: readonly number[];
}

/** The seams of one table, with whether the labels cut each. */
export interface CutExample {
  readonly evidence: Evidence;
  readonly isCut: readonly boolean[];
}

export interface Examples {
  readonly sample: Sample;
  readonly rows: RowExample[];
  readonly cuts: CutExample[];
}

/** A longer patch teaches no more by its middle, which is left out. */
const MOST_LINES = 240;
/** Labels count a unit or a heading that comes again far down as header. */
const DEEPEST_HEADER = 14;

/** Runs the detector with a judge that knows the labels, and keeps all that it is asked. */
export function examplesOf(sample: Sample): Examples {
  const examples: Examples = { sample, rows: [], cuts: [] };
  const judge: Judge = {
    *stretchesOf(patch) {
      const tables = sample.tables.filter(({ rect }) => patch.within(rect).length > 0);
      const lines = shortened(tellingLines(patch), patch, tables);
      const allowed = [...lines.map((at, nth) => allowedMoves(tables, patch, at, lines[nth - 1])), ENDING_MOVES];
      const { moves, margins } = bestMoves(preferences(allowed.length), allowed);
      if (moves.every((move, at) => allowed[at] & movesWhere((one) => one === move))) {
        examples.rows.push({ evidence: yield* rowEvidenceOf(patch, lines), allowed });
      }
      return stretchesAlong([...lines, patch.length], moves, margins);
    },
    *cutsOf(table, headerCount) {
      const evidence = yield* cutEvidenceOf(table, headerCount);
      const level = sample.tables.filter(({ rect }) => intersection(rect, table.rect));
      const isCut = evidence.columns.map((column) =>
        isEdge(level, table.columns[table.columns.indexOf(column) - 1], column),
      );
      examples.cuts.push({ evidence, isCut });
      return evidence.columns.map((column, at) => ({ column, score: isCut[at] ? 1 : -1 }));
    },
  };
  const patch = Patch.of(sample.sheet);
  if (patch) atOnce(cutApart(patch, judge));
  return examples;
}

function shortened(lines: number[], patch: Patch, tables: readonly LabelledTable[]): number[] {
  if (lines.length <= MOST_LINES) return lines;
  const isDeepInside = (row: number): boolean =>
    tables.some(({ rect }) => row > rect.top + MOST_LINES / 2 && row < rect.bottom - MOST_LINES / 4);
  const isNearEdge = (row: number): boolean =>
    tables.some(({ rect }) => Math.min(Math.abs(row - rect.top), Math.abs(row - rect.bottom)) < 20);
  return lines.filter((at) => !isDeepInside(patch.rows[at]) || isNearEdge(patch.rows[at]));
}

/** Where labels leave a choice, rows are rather body than header, and rather go on than open a table. */
function preferences(count: number): Float64Array {
  const costs = DECISIONS.map((decision) => (decision === "isHeader" || decision === "opensTable" ? -1 : 0));
  return Float64Array.from({ length: count * costs.length }, (_, at) => costs[at % costs.length]);
}

/** A row that is in several tables, side by side, may be read as any of them has it. */
function allowedMoves(
  tables: readonly LabelledTable[],
  patch: Patch,
  at: number,
  previous: number | undefined,
): number {
  const tablesAt = (line: number): LabelledTable[] =>
    tables.filter(({ rect }) => rect.top <= patch.rows[line] && patch.rows[line] <= rect.bottom);
  const [own, above] = [tablesAt(at), previous === undefined ? [] : tablesAt(previous)];
  if (own.length === 0) return ENDING_MOVES;
  const zones = own.flatMap((table) => zonesOf(table, patch.rows[at]));
  const openings = own.map((table) => !above.includes(table));
  const isMixed = own.length > 1 && new Set(own.map(({ rect }) => rect.top)).size > 1;
  const followsMixed = above.length > 1 && new Set(above.map(({ rect }) => rect.top)).size > 1;
  if (isMixed) return movesWhere(({ to }) => to !== Zone.Outside);
  return movesWhere(
    ({ to, opensTable }: Move) => zones.includes(to) && (followsMixed || openings.includes(opensTable)),
  );
}

function zonesOf({ rect, headerRows, maybeHeaderRows = [] }: LabelledTable, row: number): Zone[] {
  const isNearTop = (one: number): boolean => one < rect.top + DEEPEST_HEADER;
  if (headerRows === null) return isNearTop(row) ? [Zone.Header, Zone.Body] : [Zone.Body];
  const sure = headerRows.filter((one, at) => isNearTop(one) && (at === 0 || one <= headerRows[at - 1] + 3));
  if (sure.some((one) => one >= row && !maybeHeaderRows.includes(one))) return [Zone.Header];
  return maybeHeaderRows.some((one) => one >= row && isNearTop(one)) ? [Zone.Header, Zone.Body] : [Zone.Body];
}

/** Whether a table ends or starts between two columns, and none goes across. */
function isEdge(tables: readonly LabelledTable[], left: number, right: number): boolean {
  if (tables.some(({ rect }) => rect.left <= left && rect.right >= right)) return false;
  return tables.some(
    ({ rect }) => (rect.right >= left && rect.right < right) || (rect.left > left && rect.left <= right),
  );
}
