import { endsStep, type Pausable } from "../../model/pausable.js";
import { CUT_EVIDENCE_NAMES, type Cut, cutEvidenceOf } from "../evidence/cut-evidence.js";
import { ROW_EVIDENCE_NAMES, rowEvidenceOf } from "../evidence/row-evidence.js";
import { tellingLines } from "../evidence/telling-lines.js";
import type { Patch } from "../grid/patch.js";
import { bestMoves } from "./best-moves.js";
import { declaredCut, oneTableMoves, possibleMoves } from "./certainties.js";
import { DECISIONS, type Decision, ENDING_MOVES, type Move, Zone } from "./moves.js";
import { type RuleTables, ruleTablesOf, type Weights } from "./rule-tables.js";
import { Rules } from "./rules.js";

/** Some lines of a patch that are one table, or that lie between tables. */
export interface Stretch {
  readonly from: number;
  to: number;
  readonly isTable: boolean;
  headerCount: number;
  /** How much less the best reading scores in which it is otherwise. */
  margin: number;
}

/** Makes the two decisions of layout. Fitting puts one in its place that knows the labels. */
export interface Judge {
  /** @param isOneTable Titles may come first, but the rest is one table. */
  stretchesOf(patch: Patch, isOneTable?: boolean): Pausable<Stretch[]>;
  /** The places where a table might be cut between columns, from left to right. */
  cutsOf(table: Patch, headerCount: number): Pausable<Cut[]>;
}

export type LayoutWeights = Readonly<Record<Decision | "cutsColumns", Weights>>;

export type LayoutTables = Readonly<Record<"rows" | "cuts", RuleTables>>;

export function layoutTablesOf(weights: LayoutWeights): LayoutTables {
  const byDecision = DECISIONS.map((decision) => weights[decision]);
  return {
    rows: ruleTablesOf(byDecision, ROW_EVIDENCE_NAMES),
    cuts: ruleTablesOf([weights.cutsColumns], CUT_EVIDENCE_NAMES),
  };
}

export function judgeBy(tables: LayoutTables): Judge {
  const rowRules = new Rules(tables.rows);
  const cutRules = new Rules(tables.cuts);
  return {
    *stretchesOf(patch, isOneTable = false) {
      const lines = tellingLines(patch);
      const evidence = yield* rowEvidenceOf(patch, lines);
      const scores = new Float64Array(evidence.count * DECISIONS.length);
      for (let row = 0; row < evidence.count; row++) {
        rowRules.scoreInto(scores, evidence, row);
        if (endsStep(row)) yield;
      }
      const allowed = lines.map((at) => (isOneTable ? oneTableMoves(patch, at) : possibleMoves(patch, at)));
      const { moves, margins } = bestMoves(scores, [...allowed, ENDING_MOVES]);
      return stretchesAlong([...lines, patch.length], moves, margins);
    },
    *cutsOf(table, headerCount) {
      const evidence = yield* cutEvidenceOf(table, headerCount);
      const scores = new Float64Array(evidence.count);
      for (let at = 0; at < evidence.count; at++) cutRules.scoreInto(scores, evidence, at);
      const cuts = evidence.columns.map((column, at) => ({ column, score: scores[at] }));
      return declaredCut(table, cuts);
    },
  };
}

/** @param lines Those that the moves lead to. The last is the patch's end. */
export function stretchesAlong(
  lines: readonly number[],
  moves: readonly Move[],
  margins: ArrayLike<number>,
): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [index, { from, to, opensTable }] of moves.entries()) {
    // A doubt about the first row after a stretch is a doubt about its end.
    let last = stretches.at(-1);
    if (last) last.margin = Math.min(last.margin, margins[index]);
    if (index === moves.length - 1) break;
    if (!last || opensTable || (to === Zone.Outside && from !== to)) {
      last = { from: lines[index], to: 0, isTable: opensTable, headerCount: 0, margin: margins[index] };
      stretches.push(last);
    }
    last.to = lines[index + 1];
    if (to === Zone.Header) last.headerCount = last.to - last.from;
  }
  return stretches;
}
