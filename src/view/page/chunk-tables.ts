import { div, element } from "./dom.js";

export const HEADER_RULE = /^\|(?: ?-+ ?\|)+$/;
const ESCAPE_OR_BREAK = /\\([!-/:-@[-`{-~])|<br>/g;
/** Up to the next bar that no backslash escapes. */
const CELL = /((?:\\.|[^\\|])*)\|/gs;

/** Lines of our Markdown as headings, tables and paragraphs. All of it becomes text nodes, so a link stays as written. */
export function asTables(lines: readonly string[]): HTMLElement {
  const shown = div("chunk-tables");
  let table: HTMLElement | undefined;
  for (const [at, line] of lines.entries()) {
    if (!line.startsWith("|")) {
      table = undefined;
      const [, heading] = /^#+ (.*)$/s.exec(line) ?? [];
      if (line !== "") shown.append(element("p", heading ? { class: "heading" } : {}, unescaped(heading ?? line)));
    } else if (!table) {
      table = element("table", {}, rowOf(line, HEADER_RULE.test(lines[at + 1] ?? "") ? "th" : "td"));
      shown.append(div("table-frame", table));
    } else if (!(HEADER_RULE.test(line) && !lines[at - 2]?.startsWith("|"))) table.append(rowOf(line, "td"));
  }
  return shown;
}

function rowOf(line: string, tag: "th" | "td"): HTMLElement {
  const texts = Array.from(line.slice(1).matchAll(CELL), ([, cell]) => unescaped(cell.trim()));
  return element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
}

function unescaped(text: string): string {
  return text.replace(ESCAPE_OR_BREAK, (_, mark?: string) => mark ?? "\n");
}
