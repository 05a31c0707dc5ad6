import type { XmlElement } from "../xml/tree.js";
import { unescapeOffice } from "./escapes.js";

/**
 * The text of a shape or of a chart's title, a line to a paragraph.
 *
 *   <a:p><a:r><a:t>Draft</a:t></a:r><a:br/><a:r><a:t>only</a:t></a:r></a:p>
 */
export function drawingText(body: XmlElement | undefined): string {
  const lines = body?.descendants("p").map(runText) ?? [];
  return unescapeOffice(lines.filter((line) => line.trim() !== "").join("\n")).trim();
}

function runText(element: XmlElement): string {
  if (element.name === "t") return element.text;
  return element.name === "br" ? "\n" : element.children.map(runText).join("");
}
