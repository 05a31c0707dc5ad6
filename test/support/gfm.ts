import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";

export function parseGfm(markdown: string) {
  return fromMarkdown(markdown, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }).children;
}

/** What a reader sees. Markup other than a line break or a bare address shows as «its kind», so it fails any match. */
export function textOf(node): string {
  if (node.type === "text") return node.value;
  if (node.type === "html" && node.value === "<br>") return "\n";
  const inner = (node.children ?? []).map(textOf).join("");
  if (["tableCell", "paragraph", "heading"].includes(node.type)) return inner;
  if (node.type === "link") return node.url.endsWith(inner) ? inner : `«link ${node.url}»${inner}`;
  return `«${node.type}»${inner}`;
}

/** Each table as rows of cell texts, the header first. */
export function tablesOf(markdown: string): string[][][] {
  return parseGfm(markdown)
    .filter(({ type }) => type === "table")
    .map((table) => table.children.map((row) => row.children.map(textOf)));
}
