import { cellCountOf, overlap, parseRange } from "../../model/address.js";
import type { PivotTable } from "../../model/pivot-table.js";
import { counted, listed } from "../../model/wording.js";
import type { Outline } from "../outline.js";
import { pivotFieldsText } from "../pivot-text.js";
import { shortened } from "../value-text.js";
import { foldCopies, type TraceEntry } from "./fold-copies.js";
import { joinedRects, rangeText } from "./ranges.js";
import type { Trace, TraceEnd, TraceNode } from "./trace-result.js";

const LONGEST_TEXT = 120;
const LONGEST_FORMULA = 400;
/** A growth rate needs the values of both its cells, though they are copies of one formula. */
const MOST_VALUES_OF_COPIES = 2;
const ENDS: Readonly<Record<TraceEnd, string>> = {
  depth: "goes deeper",
  limit: "more not listed",
  repeated: "followed elsewhere",
  external: "another workbook",
  hidden: "hidden sheet",
};

/** A line for each node, or for all the copies of a formula, indented under the one that it is linked to. */
export function traceOutline({ direction, root, indirectFormulas }: Trace): Outline {
  const lines = foldCopies(root).map(
    (entry) => `${"  ".repeat(entry.depth)}${entry.isPart ? "has " : ""}${entryLine(entry)}`,
  );
  if (!root.links && !root.parts && !root.end && !(root.pivotTable && direction === "precedents"))
    lines.push(`It has no ${direction}.`);
  if (indirectFormulas) {
    lines.push(`These use OFFSET or INDIRECT, and may depend on it too: ${listed(indirectFormulas)}`);
  }
  return [{ heading: `${direction === "precedents" ? "Precedents" : "Dependents"} of ${root.reference}`, lines }];
}

/** `Inputs!B2 (Rate) Tax rate: 20%  =B1/5` */
function entryLine(entry: TraceEntry): string {
  const [node] = entry.nodes;
  const { reference, through, label, formula, isIndirect, pivotTable } = node;
  const [content, end] = [contentOf(node), endOf(entry)];
  const remarks = [
    othersText(entry.nodes),
    pivotTable && pivotText(pivotTable),
    isIndirect && "may read other cells",
    end && ENDS[end],
  ].filter(Boolean);
  return [
    [reference, through && `(${through})`, label].filter(Boolean).join(" ") + (content ? `: ${content}` : ""),
    formula !== undefined && !entry.isMention && `=${shortened(formula, LONGEST_FORMULA)}`,
    remarks.length > 0 && `[${remarks.join("; ")}]`,
  ]
    .filter(Boolean)
    .join("  ");
}

function contentOf({ value, text, cellCount, formula }: TraceNode): string {
  if (cellCount !== undefined) return counted(cellCount, "cell");
  if (text === undefined) return "";
  return value === null ? "empty" : text === `=${formula}` ? "no result" : shortened(text || '""', LONGEST_TEXT);
}

function endOf({ nodes, isMention }: TraceEntry): TraceEnd | undefined {
  const [{ formula, parts, links, end }] = nodes;
  if (isMention) return formula !== undefined || parts || links ? "repeated" : end;
  const followed = new Set(nodes.filter((node) => !node.end).map(({ reference }) => reference));
  return nodes.find((node) => node.end && node.end !== "repeated" && !followed.has(node.reference))?.end;
}

/** `copied in G95: 285,009` or `copied in D40:D48, 9 cells` */
function othersText(nodes: readonly TraceNode[]): string {
  const [first, ...others] = new Map(nodes.map((node) => [node.reference, node])).values();
  if (others.length === 0) return "";
  const verb = first.formula === undefined ? "copies read" : "copied in";
  if (others.length <= MOST_VALUES_OF_COPIES && others.every(({ text }) => text !== undefined)) {
    return `${verb} ${others.map((node) => `${rangeOf(node)}: ${contentOf(node)}`).join(" and ")}`;
  }
  const rects = joinedRects(nodes.flatMap((node) => parseRange(rangeOf(node)) ?? []));
  const ranges = listed(rects.map(rangeText));
  if (ranges === rangeOf(first)) return "";
  const isCountable = first.formula !== undefined && rects.every((a) => rects.every((b) => a === b || !overlap(a, b)));
  const count = rects.reduce((sum, rect) => sum + cellCountOf(rect), 0);
  return `${verb} ${ranges}${isCountable ? `, ${counted(count, "cell")}` : ""}`;
}

function rangeOf({ reference }: TraceNode): string {
  return reference.slice(reference.lastIndexOf("!") + 1);
}

function pivotText(table: PivotTable): string {
  const named = `pivot table ${JSON.stringify(table.name)} from ${table.source ?? "outside the workbook"}`;
  return [named, shortened(pivotFieldsText(table), LONGEST_FORMULA)].filter(Boolean).join("; ");
}
