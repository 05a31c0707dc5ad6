import "./offline.js";
import { createRequire } from "node:module";
import { convertToGeminiTools } from "@langchain/google-common";
import { ChatOpenAI } from "@langchain/openai";
import { Agent, Runner, tool } from "@openai/agents";
import { assistantMessage, functionCall, ScriptedModel } from "@openai/agents/testing";
import { expect, test } from "vitest";
import { spreadsheetTools } from "../../integrations/langchain/index.js";
import { workbookTools } from "../../src/tools/index.js";
import { draftTools } from "../../src/write/index.js";
import { countTokens } from "../integrations/drive.js";
import { CALLS, shop } from "./shop.js";

// The copy of openai that @langchain/openai uses: the one at the top of node_modules is too old to have this.
const require = createRequire(import.meta.url);
const { toStrictJsonSchema } = createRequire(require.resolve("@langchain/openai"))("openai/lib/transform");

const two = { "may.xlsx": shop(), "june.xlsx": shop(6) };
const SETS = [
  ["one workbook", shop()],
  ["several", two],
  ["drafts", two, draftTools({ onSave() {}, overwrite: true })],
];

const withoutCalls = (tools) =>
  tools.map(({ name, description, inputSchema }) => ({ name, description, parameters: inputSchema }));

test.each(SETS)(
  "Gemini's converter finds nothing to refuse or to change in the tools for %s",
  (_, workbooks, drafts) => {
    expect(convertToGeminiTools(spreadsheetTools(workbooks, { macros: true, drafts }))).toEqual([
      { functionDeclarations: withoutCalls(workbookTools(workbooks, { macros: true, drafts })) },
    ]);
  },
);

test.each(SETS)(
  "OpenAI's helper finds nothing to refuse or to change in the strict tools for %s",
  (_, workbooks, drafts) => {
    for (const { inputSchema } of workbookTools(workbooks, { macros: true, strict: true, drafts })) {
      expect(toStrictJsonSchema(structuredClone(inputSchema))).toEqual(inputSchema);
    }
  },
);

test("LangChain sends OpenAI the strict schemas as they are", () => {
  const model = new ChatOpenAI({ model: "gpt-4o", apiKey: "never sent" });
  const { tools } = model.invocationParams({ tools: spreadsheetTools(two, { strict: true }), strict: true });
  expect(tools.map((one) => one.function)).toEqual(
    withoutCalls(workbookTools(two, { strict: true })).map((one) => ({ ...one, strict: true })),
  );
});

test("an agent of OpenAI's SDK calls each tool, with null for all that it leaves out", async () => {
  const strictTools = workbookTools(two, { strict: true });
  const tools = strictTools.map(({ name, description, inputSchema, call }) =>
    tool({ name, description, parameters: inputSchema, execute: async (input) => (await call(input)).text }),
  );
  const calls = CALLS.map(([name, input], at) => {
    const nulls = strictTools.find((one) => one.name === name).inputSchema.required.map((key) => [key, null]);
    return functionCall(name, { ...Object.fromEntries(nulls), ...input }, { callId: `call-${at}` });
  });
  const model = new ScriptedModel([calls, [assistantMessage("Done.")]]);
  const { newItems } = await new Runner({ tracingDisabled: true }).run(
    new Agent({ name: "Clerk", model, tools }),
    "Go on.",
  );
  expect(newItems.filter(({ type }) => type === "tool_call_output_item").map(({ output }) => output)).toEqual(
    CALLS.map(([, , answer]) => expect.stringContaining(answer)),
  );
});

test("the definitions, which go with every request, stay short", () => {
  expect(countTokens(JSON.stringify(workbookTools(shop())))).toBeLessThan(900);
  expect(countTokens(JSON.stringify(workbookTools(two)))).toBeLessThan(1200);
  expect(countTokens(JSON.stringify(workbookTools(two, { drafts: draftTools({ onSave() {} }) })))).toBeLessThan(2100);
});
