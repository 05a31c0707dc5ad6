import { describe, streamChunks, streamRows, toChunks, toMarkdown } from "../../dist/index.js";
import { countOf, runJob } from "./report.mjs";

/** As slow as tiktoken is on a table: about a microsecond a character. @param {string} text */
function slowTokenizer(text) {
  for (const end = performance.now() + text.length / 1000; performance.now() < end; );
  return Math.ceil(text.length / 3);
}

await runJob({
  toMarkdown: async (path) => (await toMarkdown(path)).length,
  toChunks: async (path) => (await toChunks(path)).length,
  toChunksSlowly: async (path) => (await toChunks(path, { tokenizer: slowTokenizer })).length,
  streamChunks: (path) => countOf(streamChunks(path)),
  streamRows: (path) => countOf(streamRows(path)),
  firstRows: (path) => countOf(streamRows(path), 10),
  info: async (path) => (await describe(path, { regions: false })).sheets.length,
});
