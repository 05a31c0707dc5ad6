import type { Chunk } from "../../pipeline/chunked-sheets.js";
import type { Outline } from "../../query/outline.js";

/** A chunk's lines are indented, so that none can pass for a citation. */
export function searchOutline(found: readonly Chunk[]): Outline {
  if (found.length === 0) return [{ heading: "No chunk has any word of the question.", lines: [] }];
  return found.map(({ text, metadata: { source, sheet, range } }, at) => ({
    heading: `${at + 1}. ${[source, sheet, range].filter(Boolean).join(" › ")}`,
    lines: [
      ...text.split("\n").flatMap((line) => (line === "" ? [] : `   ${line}`)),
      ...(at < found.length - 1 ? [""] : []),
    ],
  }));
}
