import type { ReferencedSheets } from "../../cross-sheet/referenced-sheets.js";
import { type FormulaRun, filledBy } from "../../formula/formula-runs.js";
import type { Area } from "../../formula/scope.js";
import type { Job } from "../../job/job.js";
import { cellRect, formatRange, isOneCell, onSheet, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { areaWords } from "../../render/explain/area-words.js";
import { uncalculatedWarnings } from "../../select/content-warnings.js";
import { isIndirect, precedentLinks, type TraceLink, TraceLinks } from "./links.js";
import { PivotLinks } from "./pivot-links.js";
import { rangeText } from "./ranges.js";
import type { Trace, TraceDirection, TraceNode } from "./trace-result.js";

type NodeDraft = { -readonly [Key in keyof TraceNode]: TraceNode[Key] };

interface Visit {
  readonly node: NodeDraft;
  readonly area: Area;
  /** The formulas in it. */
  readonly runs: readonly FormulaRun[];
  readonly depth: number;
}

export interface TraceRules {
  readonly direction: TraceDirection;
  readonly depth: number;
  readonly maxNodes: number;
}

const MOST_INDIRECT_LISTED = 20;
const MOST_TYPED_LISTED = 5;

/** Builds a trace level by level, so that a limit on its size cuts the furthest nodes. */
export class Tracer {
  private readonly links: TraceLinks;
  private readonly pivots: PivotLinks;
  private readonly visits: Visit[] = [];
  private readonly followed = new Set<string>();
  private readonly warnedSheets = new Set<number>();
  private nodeCount = 0;
  private truncated = false;

  constructor(
    private readonly job: Job,
    private readonly referenced: ReferencedSheets,
    private readonly start: Area,
    private readonly rules: TraceRules,
  ) {
    this.links = new TraceLinks(referenced, job.pacer);
    this.pivots = new PivotLinks(job);
  }

  async trace(): Promise<Trace> {
    const { direction } = this.rules;
    const root = await this.nodeOf(this.start, 0);
    // Steps are added while the loop runs.
    for (const visit of this.visits) {
      await (direction === "precedents" ? this.addPrecedents(visit) : this.addDependents(visit));
      if (this.job.pacer.isDue()) await this.job.pacer.pause();
    }
    const indirect = direction === "dependents" ? (await this.links.readers()).filter(isIndirect) : [];
    const indirectFormulas = indirect.slice(0, MOST_INDIRECT_LISTED).map((reader) => this.referenceOf(reader));
    return { direction, root, truncated: this.truncated, ...(indirect.length > 0 && { indirectFormulas }) };
  }

  private async addPrecedents(visit: Visit): Promise<void> {
    const { node, area, runs } = visit;
    if (node.formula === undefined) {
      // Looking into a range is no step along the chain of formulas.
      const rects = [...runs.map(filledBy), ...(await this.typedAmong(runs, area))];
      const parts = rects.sort((a, b) => a.top - b.top || a.left - b.left).map((rect) => ({ sheet: area.sheet, rect }));
      const source = (await this.pivots.at(area))?.source;
      if ((parts.length === 0 && !source) || !this.goesOn(visit)) return;
      if (parts.length > 0) node.parts = await this.nodesOf(parts, node, visit.depth);
      if (source) node.links = await this.nodesOf([source], node, visit.depth + 1);
      return;
    }
    const reader = this.links.readerOf(area.sheet, runs[0]);
    if (isIndirect(reader)) node.isIndirect = true;
    if (reader.cells.length + reader.external.size === 0 || !this.goesOn(visit)) return;
    const external = [...reader.external].map((written): TraceNode => ({ reference: written, end: "external" }));
    node.links = [...(await this.nodesOf(precedentLinks(reader), node, visit.depth + 1)), ...external];
  }

  /** A few numbers among many formulas are often the ones that someone typed over. */
  private async typedAmong(runs: readonly FormulaRun[], { sheet: index, rect }: Area): Promise<Rect[]> {
    if (runs.length === 0 || runs.some(({ formula }) => formula.arrayRange)) return [];
    const sheet = await this.referenced.sheet(index);
    const typed: Rect[] = [];
    sheet.cells.forEach(rect, (cell, row, column) => {
      if (typed.length > MOST_TYPED_LISTED || sheet.cells.kinds[cell] !== Kind.Number || sheet.formula(cell)) return;
      typed.push(cellRect(row, column));
    });
    return typed.length > MOST_TYPED_LISTED ? [] : typed;
  }

  private async addDependents(visit: Visit): Promise<void> {
    const dependents = [
      ...(await this.links.dependentsOf(visit.area)),
      ...(await this.pivots.dependentsOf(visit.area)),
    ];
    if (dependents.length > 0 && this.goesOn(visit)) {
      visit.node.links = await this.nodesOf(dependents, visit.node, visit.depth + 1);
    }
  }

  private goesOn({ node, depth }: Visit): boolean {
    if (this.followed.has(node.reference)) node.end = "repeated";
    else if (depth >= this.rules.depth) node.end = "depth";
    else this.followed.add(node.reference);
    return node.end === undefined;
  }

  private async nodesOf(links: readonly TraceLink[], parent: NodeDraft, depth: number): Promise<TraceNode[]> {
    const nodes = new Map<string, TraceNode>();
    for (const link of links) {
      const key = this.referenceOf(link);
      if (nodes.has(key)) continue;
      if (this.nodeCount >= this.rules.maxNodes) {
        parent.end = "limit";
        this.truncated = true;
        break;
      }
      nodes.set(key, await this.nodeOf(link, depth));
    }
    return [...nodes.values()];
  }

  private async nodeOf(link: TraceLink, depth: number): Promise<TraceNode> {
    const { sheet, rect, through } = link;
    this.nodeCount++;
    const node: NodeDraft = { reference: this.referenceOf(link), ...(through && { through }) };
    if (sheet !== this.start.sheet && !this.referenced.mayQuote(sheet)) return this.hidden(node, sheet);
    const label = areaWords(await this.referenced.labelsOf(sheet), rect);
    Object.assign(node, label && { label }, await this.contentOf(link));
    const pivot = await this.pivots.at(link);
    if (pivot) node.pivotTable = pivot.table;
    const runs = await this.links.runsIn(link);
    const filled = runs.length === 1 ? filledBy(runs[0]) : undefined;
    if (filled && (isOneCell(rect) || formatRange(filled) === formatRange(rect))) {
      node.formula = runs[0].formula.textAt(runs[0].rect.top, runs[0].rect.left);
      if (!isOneCell(runs[0].whole)) node.copiedOver = this.referenceOf({ sheet, rect: runs[0].whole });
    }
    this.visits.push({ node, area: link, runs, depth });
    return node;
  }

  private async contentOf({ sheet: index, rect }: Area): Promise<Pick<TraceNode, "value" | "text" | "cellCount">> {
    const sheet = await this.referenced.sheet(index);
    if (!isOneCell(rect)) {
      let cellCount = 0;
      sheet.cells.forEach(rect, () => {
        cellCount++;
      });
      return { cellCount };
    }
    const cell = sheet.cells.find(rect.top, rect.left);
    if (sheet.cells.kinds[cell] === Kind.Uncalculated && this.isFirstWarning(index)) {
      for (const warning of uncalculatedWarnings(sheet)) this.job.warn(warning);
    }
    return cell === NO_CELL ? { value: null, text: "" } : { value: sheet.value(cell), text: sheet.fullText(cell) };
  }

  private hidden(node: NodeDraft, index: number): TraceNode {
    const sheet = this.referenced.scope.sheets[index].name;
    const message = `The trace stops at the hidden sheet ${JSON.stringify(sheet)}. To follow it there, set includeHidden.`;
    if (this.isFirstWarning(index)) this.job.warn({ code: "HIDDEN_SHEET", sheet, message });
    return { ...node, end: "hidden" };
  }

  private isFirstWarning(sheet: number): boolean {
    if (this.warnedSheets.has(sheet)) return false;
    this.warnedSheets.add(sheet);
    return true;
  }

  private referenceOf({ sheet, rect }: Area): string {
    return onSheet(this.referenced.scope.sheets[sheet].name, rangeText(rect));
  }
}
