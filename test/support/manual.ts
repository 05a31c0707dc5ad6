import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";

/** The README and the pages of docs, in a clone or in an installed package. */
export function pagesOf(root: string): string[] {
  const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return [join(root, "README.md"), ...docs.map((name) => join(root, "docs", name))];
}

const nodesOf = (page: string) => fromMarkdown(readFileSync(page, "utf8")).children;

/** A text block right after another block is what that block prints. */
export function blocksOf(page: string) {
  const nodes = nodesOf(page);
  return nodes.flatMap((node, at) => {
    if (node.type !== "code") return [];
    const next = nodes[at + 1];
    const output = next?.type === "code" && next.lang === "text" ? next.value : undefined;
    return [{ language: node.lang, code: node.value, line: node.position?.start.line, output }];
  });
}

/** The arguments of `sheetchunk …` or `npx sheetchunk …`. Double quotes keep several words together. */
export function argumentsOf(command: string): string[] {
  const words = command.replace(/^(npx )?sheetchunk /, "").matchAll(/"([^"]*)"|\S+/g);
  return Array.from(words, ([word, quoted]) => quoted ?? word);
}

const textOf = (node): string => node.value ?? node.children.map(textOf).join("");

/** As GitHub makes them from headings. */
function anchorsOf(page: string): string[] {
  const headings = nodesOf(page).filter(({ type }) => type === "heading");
  return headings.map((heading) =>
    textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The links of a page that lead to no file, or to no heading in it. */
export function brokenLinksOf(page: string): string[] {
  const prose = readFileSync(page, "utf8").replace(/`[^`\n]*`/g, "");
  const links = prose.match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  return links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}
