import { addToList } from "../../model/lists-by-key.js";
import type { TraceNode } from "./trace-result.js";

/** A line of a trace's text: a node, with the others that would only repeat it. */
export interface TraceEntry {
  /** The nearest to the root first. */
  readonly nodes: readonly TraceNode[];
  readonly depth: number;
  /** It lies in the range above it. */
  readonly isPart: boolean;
  /** Its formula and its links stand under another entry. */
  readonly isMention: boolean;
}

/** The copies of one formula, or the cells without a formula that those copies read in the same place. */
interface NodeGroup {
  readonly nodes: TraceNode[];
  /** The group under which it is said in full, which is the nearest to the root. */
  readonly home: NodeGroup | undefined;
  /** What its nodes lead to between them. */
  readonly children: Map<NodeGroup, TraceNode[]>;
  /** Children that have no formula of note, by their place among a node's links. */
  readonly byPlace: Map<string, NodeGroup>;
}

const ONE_REFERENCE = /^\+?(?:'[^']+'!|[^!'(]+!)?\$?[A-Z]+\$?\d+$/;

/**
 * A trace's nodes in the order of its text, with each copied formula once.
 *
 *   D4  =D3+C4             D4  =D3+C4  (D2:D4)
 *     D3  =D2+C3             C4  (C3:C4)
 *       D2  =D1+C2     →
 *       C3
 *     C4
 */
export function foldCopies(root: TraceNode): TraceEntry[] {
  const entries: TraceEntry[] = [];
  const add = (group: NodeGroup, nodes: TraceNode[], parent: NodeGroup | undefined, depth: number): void => {
    const isMention = group.home !== parent;
    const isPart = parent?.nodes.some(({ parts }) => parts?.includes(nodes[0])) ?? false;
    const isWhole = !isMention && nodes[0].formula !== undefined;
    entries.push({ nodes: isWhole ? group.nodes : nodes, depth, isPart, isMention });
    if (!isMention) for (const [child, reached] of group.children) add(child, reached, group, depth + 1);
  };
  add(groupsFrom(root), [root], undefined, 0);
  return entries;
}

/** Level by level, so that a group is at home where the trace first meets it. */
function groupsFrom(root: TraceNode): NodeGroup {
  const top = newGroup(undefined);
  const named = new Map([[nameOf(root), top]]);
  const visits = [{ node: root, group: top }];
  for (const { node, group } of visits) {
    group.nodes.push(node);
    const children = [...(node.parts ?? []), ...(node.links ?? [])];
    for (const [at, child] of children.entries()) {
      const place = placeOf(child, `${at} of ${children.length}`);
      const own = named.get(nameOf(child)) ?? group.byPlace.get(place) ?? newGroup(group);
      named.set(nameOf(child), own);
      if (place && own.home === group) group.byPlace.set(place, own);
      // A copy that reads the one before it is no news, but a cell that reads itself is.
      if (own !== group || child.reference === node.reference) addToList(group.children, own, child);
      visits.push({ node: child, group: own });
    }
  }
  return top;
}

function newGroup(home: NodeGroup | undefined): NodeGroup {
  return { nodes: [], home, children: new Map(), byPlace: new Map() };
}

function nameOf(node: TraceNode): string {
  return isLink(node) ? node.reference : (node.copiedOver ?? node.reference);
}

/** "" for a node that is not grouped by where it stands among the links of its parent's copies. */
function placeOf(node: TraceNode, ordinal: string): string {
  const { reference, formula, copiedOver, end } = node;
  if (formula !== undefined) return isLink(node) ? `${ordinal} ${copiedOver ?? reference}` : "";
  return end === "external" || end === "hidden" ? "" : `${ordinal} ${reference.slice(0, reference.lastIndexOf("!"))}`;
}

/** A block of `=Inputs!B2`, `=Inputs!B3` and so on is one formula, but each cell fetches a different thing. */
function isLink({ formula, text }: TraceNode): boolean {
  return text !== undefined && formula !== undefined && ONE_REFERENCE.test(formula);
}
