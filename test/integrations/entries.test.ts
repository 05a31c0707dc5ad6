import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test.each([
  ["module", "await import"],
  ["commonjs", "require"],
])("as a %s, the built entries share one error class and use the framework's own classes", (type, load) => {
  const program = `(async () => {
    const { SheetchunkError } = ${load}("sheetchunk");
    const { SpreadsheetLoader } = ${load}("sheetchunk/langchain");
    const { SpreadsheetReader } = ${load}("sheetchunk/llamaindex");
    const [loader, reader] = [new SpreadsheetLoader("gone.xlsx"), new SpreadsheetReader()];
    console.log([
      (await loader.load().catch((error) => error)) instanceof SheetchunkError,
      (await reader.loadData("gone.xlsx").catch((error) => error)) instanceof SheetchunkError,
      loader instanceof (${load}("@langchain/core/document_loaders/base")).BaseDocumentLoader,
      reader instanceof (${load}("llamaindex")).FileReader,
    ].join());
  })()`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, "-e", program], { encoding: "utf8" });
  expect(output).toBe("true,true,true,true\n");
});
