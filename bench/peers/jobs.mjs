import { countOf, runJob } from "../jobs/report.mjs";

/** @param {string} path */
async function anydoc(path) {
  return (await import("@firecrawl/anydoc")).toMarkdown(path);
}

await runJob({
  anydoc: async (path) => (await anydoc(path)).length,
  async splitter(path) {
    const { RecursiveCharacterTextSplitter } = await import("@langchain/textsplitters");
    const { countTokens } = await import("gpt-tokenizer/encoding/cl100k_base");
    const lengthFunction = (/** @type {string} */ text) => countTokens(text);
    const splitter = new RecursiveCharacterTextSplitter({ chunkSize: 512, chunkOverlap: 0, lengthFunction });
    return (await splitter.splitText(await anydoc(path))).length;
  },
  async exceljs(path) {
    const { stream } = (await import("exceljs")).default;
    let count = 0;
    // Without styles it would give dates as serial numbers.
    for await (const sheet of new stream.xlsx.WorkbookReader(path, { styles: "cache" })) count += await countOf(sheet);
    return count;
  },
});
