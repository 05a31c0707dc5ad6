import { ToolMessage } from "@langchain/core/messages";
import { convertToOpenAITool } from "@langchain/core/utils/function_calling";
import { callTool } from "llamaindex";
import { expect, test } from "vitest";
import { spreadsheetTools as langChainTools } from "../../integrations/langchain/index.js";
import { spreadsheetTools as llamaIndexTools } from "../../integrations/llamaindex/index.js";
import { CALLS, RUNAWAY_SQL, shop } from "./shop.js";

const workbooks = { "may.xlsx": shop(), "june.xlsx": shop(6) };
const forLangChain = langChainTools(workbooks);
const forLlamaIndex = llamaIndexTools(workbooks);

test.each(CALLS)("LangChain and LlamaIndex get the same answer from %s", async (name, input, answer) => {
  const tool = forLangChain.find((one) => one.name === name);
  const message = await tool.invoke({ type: "tool_call", id: "1", name, args: input });
  expect(message).toBeInstanceOf(ToolMessage);
  expect(message.content).toContain(answer);

  const twin = forLlamaIndex.find(({ metadata }) => metadata.name === name);
  const output = await callTool(twin, { id: "1", name, input }, { log() {}, warn() {}, error() {} });
  expect(output).toMatchObject({ isError: false, output: message.content });
});

test("a model is told the workbooks' names, and need not name the only one", () => {
  const parametersOf = (tools) =>
    convertToOpenAITool(tools.find(({ name }) => name === "query_tables")).function.parameters;
  expect(parametersOf(forLangChain)).toMatchObject({
    required: ["sql"],
    properties: { workbook: { description: expect.stringContaining('"may.xlsx", "june.xlsx"') } },
  });
  expect(parametersOf(langChainTools("may.xlsx")).properties).not.toHaveProperty("workbook");
});

test("LangChain's own refusal of a call names the argument", async () => {
  const tool = forLangChain.find(({ name }) => name === "query_tables");
  await expect(tool.invoke({ workbook: "may.xlsx", query: "SELECT 1" })).rejects.toThrow('property "sql"');
});

test.each([false, true])("with strict: %s, both take null and empty text for what is left out", async (strict) => {
  const input = { text: "South", workbook: null, by: "", exact: null, sheet: "" };
  const tool = langChainTools(shop(), { strict }).find(({ name }) => name === "find_cells");
  const twin = llamaIndexTools(shop(), { strict }).find(({ metadata }) => metadata.name === "find_cells");
  expect(await tool.invoke(input)).toContain("Sales!B5\tSouth");
  expect(await twin.call(input)).toContain("Sales!B5\tSouth");
});

test("LangChain's signal stops a tool, and what is set on a tool later still counts", async () => {
  const tool = langChainTools(shop()).find(({ name }) => name === "query_tables");
  const started = [];
  tool.callbacks = [{ handleToolStart: (_, input) => started.push(input), awaitHandlers: true }];
  await expect(tool.invoke({ sql: RUNAWAY_SQL }, { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
  expect(started).toHaveLength(1);
});

test("tools without a workbook are refused when they are made", () => {
  expect(() => langChainTools(undefined)).toThrow("at least one workbook");
});
