import type { FormulaBook } from "../../extract/formulas/formula-book.js";
import type { Job } from "../../extract/job.js";
import { uncalculatedWarnings } from "../../extract/selection/content-warnings.js";
import { type FormulaRun, filledBy } from "../../formula/formula-runs.js";
import type { Area } from "../../formula/scope.js";
import { cellRect, columnLetters, formatRange, GRID_ROWS, isOneCell, onSheet, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { NO_CELL } from "../../model/cell-store.js";
import { areaWords } from "../../render/explain/area-words.js";
import { isIndirect, type Link, Links, precedentLinks } from "./links.js";
import type { Trace, TraceDirection, TraceNode } from "./trace-result.js";

type Draft = { -readonly [Key in keyof TraceNode]: TraceNode[Key] };

interface Step {
  readonly node: Draft;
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
  private readonly links: Links;
  private readonly steps: Step[] = [];
  private readonly followed = new Set<string>();
  private readonly warnedSheets = new Set<number>();
  private nodeCount = 0;
  private truncated = false;

  constructor(
    private readonly job: Job,
    private readonly book: FormulaBook,
    private readonly start: Area,
    private readonly rules: TraceRules,
  ) {
    this.links = new Links(book, job.pacer);
  }

  async trace(): Promise<Trace> {
    const { direction } = this.rules;
    const root = await this.nodeOf(this.start, 0);
    // Steps are added while the loop runs.
    for (const step of this.steps) {
      await (direction === "precedents" ? this.addPrecedents(step) : this.addDependents(step));
      if (this.job.pacer.isDue()) await this.job.pacer.pause();
    }
    const indirect = direction === "dependents" ? (await this.links.readers()).filter(isIndirect) : [];
    const indirectFormulas = indirect.slice(0, MOST_INDIRECT_LISTED).map((reader) => this.referenceOf(reader));
    return { direction, root, truncated: this.truncated, ...(indirect.length > 0 && { indirectFormulas }) };
  }

  private async addPrecedents(step: Step): Promise<void> {
    const { node, area, runs } = step;
    if (node.formula === undefined) {
      // Looking into a range is no step along the chain of formulas.
      const rects = [...runs.map(filledBy), ...(await this.typedAmong(runs, area))];
      const parts = rects.sort((a, b) => a.top - b.top || a.left - b.left).map((rect) => ({ sheet: area.sheet, rect }));
      if (parts.length > 0 && this.goesOn(step)) node.parts = await this.nodesOf(parts, node, step.depth);
      return;
    }
    const reader = this.links.readerOf(area.sheet, runs[0]);
    if (isIndirect(reader)) node.isIndirect = true;
    if (reader.cells.length + reader.external.size === 0 || !this.goesOn(step)) return;
    const external = [...reader.external].map((written): TraceNode => ({ reference: written, end: "external" }));
    node.links = [...(await this.nodesOf(precedentLinks(reader), node, step.depth + 1)), ...external];
  }

  /** A few numbers among many formulas are often the ones that someone typed over. */
  private async typedAmong(runs: readonly FormulaRun[], { sheet: index, rect }: Area): Promise<Rect[]> {
    if (runs.length === 0 || runs.some(({ formula }) => formula.arrayRange)) return [];
    const sheet = await this.book.sheet(index);
    const typed: Rect[] = [];
    sheet.cells.forEach(rect, (cell, row, column) => {
      if (typed.length > MOST_TYPED_LISTED || sheet.cells.kinds[cell] !== Kind.Number || sheet.formula(cell)) return;
      typed.push(cellRect(row, column));
    });
    return typed.length > MOST_TYPED_LISTED ? [] : typed;
  }

  private async addDependents(step: Step): Promise<void> {
    const dependents = await this.links.dependentsOf(step.area);
    if (dependents.length > 0 && this.goesOn(step)) {
      step.node.links = await this.nodesOf(dependents, step.node, step.depth + 1);
    }
  }

  private goesOn({ node, depth }: Step): boolean {
    if (this.followed.has(node.reference)) node.end = "repeated";
    else if (depth >= this.rules.depth) node.end = "depth";
    else this.followed.add(node.reference);
    return node.end === undefined;
  }

  private async nodesOf(links: readonly Link[], parent: Draft, depth: number): Promise<TraceNode[]> {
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

  private async nodeOf(link: Link, depth: number): Promise<TraceNode> {
    const { sheet, rect, through } = link;
    this.nodeCount++;
    const node: Draft = { reference: this.referenceOf(link), ...(through && { through }) };
    if (sheet !== this.start.sheet && !this.book.mayQuote(sheet)) return this.hidden(node, sheet);
    const label = areaWords(await this.book.labelsOf(sheet), rect);
    Object.assign(node, label && { label }, await this.contentOf(link));
    const runs = await this.links.runsIn(link);
    const filled = runs.length === 1 ? filledBy(runs[0]) : undefined;
    if (filled && (isOneCell(rect) || formatRange(filled) === formatRange(rect))) {
      node.formula = runs[0].formula.textAt(runs[0].rect.top, runs[0].rect.left);
    }
    this.steps.push({ node, area: link, runs, depth });
    return node;
  }

  private async contentOf({ sheet: index, rect }: Area): Promise<Pick<TraceNode, "value" | "text" | "cellCount">> {
    const sheet = await this.book.sheet(index);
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
    return cell === NO_CELL ? { value: null, text: "" } : { value: sheet.value(cell), text: sheet.text(cell) };
  }

  private hidden(node: Draft, index: number): TraceNode {
    const sheet = this.book.scope.sheets[index].name;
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
    return onSheet(this.book.scope.sheets[sheet].name, rangeText(rect));
  }
}

function rangeText(rect: Rect): string {
  const isWholeColumns = rect.top === 1 && rect.bottom >= GRID_ROWS;
  return isWholeColumns ? `${columnLetters(rect.left)}:${columnLetters(rect.right)}` : formatRange(rect);
}
