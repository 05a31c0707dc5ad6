import "./offline.js";
import { Agent } from "@mastra/core/agent";
import * as ai7 from "ai";
import { MockLanguageModelV4 } from "ai/test";
import * as ai6 from "ai-6";
import { MockLanguageModelV3 } from "ai-6/test";
import { describe, expect, test } from "vitest";
import { spreadsheetTools } from "../../integrations/ai-sdk/index.js";
import { calculate } from "../../src/index.js";
import { workbookTools } from "../../src/tools/index.js";
import { draftTools } from "../../src/write/index.js";
import { CALLS, RUNAWAY_SQL, shop } from "./shop.js";

const workbooks = { "may.xlsx": shop(), "june.xlsx": shop(6) };
const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };

/** Makes these calls in one turn, and then ends. */
function modelCalling(Mock, calls) {
  const reply = (content, unified) => ({ content, finishReason: { unified }, usage, warnings: [] });
  const content = calls.map(([toolName, input], at) => ({
    type: "tool-call",
    toolCallId: `call-${at}`,
    toolName,
    input: JSON.stringify(input),
  }));
  const replies = [reply(content, "tool-calls"), reply([{ type: "text", text: "Done." }], "stop")];
  return new Mock({ doGenerate: async () => replies.shift() });
}

/** What the model is sent in its second turn, in the order of its calls. */
function resultsSentTo(model) {
  const parts = model.doGenerateCalls[1].prompt.flatMap(({ role, content }) => (role === "tool" ? content : []));
  return parts
    .sort((a, b) => a.toolCallId.localeCompare(b.toolCallId, "en", { numeric: true }))
    .map(({ output }) => output);
}

const bySdk =
  ({ generateText, stepCountIs }) =>
  (model, tools, abortSignal?) =>
    generateText({ model, tools, abortSignal, prompt: "Go on.", stopWhen: stepCountIs(2) });
const byMastra = (model, tools, abortSignal?) =>
  new Agent({ id: "clerk", name: "Clerk", instructions: "Answer.", model, tools }).generate("Go on.", { abortSignal });

describe.each([
  ["ai 7", MockLanguageModelV4, bySdk(ai7)],
  ["ai 6", MockLanguageModelV3, bySdk(ai6)],
  ["Mastra", MockLanguageModelV3, byMastra],
])("%s", (_, Mock, run) => {
  const text = (part) => ({ type: "text", value: expect.stringContaining(part) });

  test("the model is offered every tool with its schema, and gets each one's answer", async () => {
    const model = modelCalling(Mock, CALLS);
    await run(model, spreadsheetTools(workbooks));
    expect(model.doGenerateCalls[0].tools).toMatchObject(
      workbookTools(workbooks).map(({ call, ...definition }) => definition),
    );
    expect(resultsSentTo(model)).toMatchObject(CALLS.map(([, , answer]) => text(answer)));
  });

  test("null and empty text are left out, and a wrong call comes back in the tool's words", async () => {
    const model = modelCalling(Mock, [
      ["find_cells", { workbook: "may.xlsx", text: "South", by: "", exact: null, sheet: null, cursor: "" }],
      ["query_tables", { workbook: "may.xlsx", query: "SELECT 1" }],
    ]);
    await run(model, spreadsheetTools(workbooks));
    expect(resultsSentTo(model)).toMatchObject([text("Sales!B5\tSouth"), text("The arguments are workbook, sql")]);
  });

  test("strict tools are marked for the provider", async () => {
    const model = modelCalling(Mock, [["describe_workbook", { sheet: null, cursor: null }]]);
    await run(model, spreadsheetTools(shop(), { strict: true }));
    expect(model.doGenerateCalls[0].tools[0]).toMatchObject({
      strict: true,
      inputSchema: { required: ["sheet", "cursor"], additionalProperties: false },
    });
    expect(resultsSentTo(model)).toMatchObject([text("Table Sales")]);
  });

  test("the edits and the save of one turn are made in their order", async () => {
    const saved = [];
    const tools = spreadsheetTools(workbooks, { drafts: draftTools({ onSave: (file) => saved.push(file) }) });
    const [draft] = /draft_\w+/.exec(await tools.open_draft.execute({ workbook: "may.xlsx" }));
    const edit = (value) => [
      "edit_draft",
      { draft, operations: JSON.stringify([{ op: "set", range: "Price", value }]) },
    ];
    const model = modelCalling(Mock, [edit(11), edit(12), ["save_draft", { draft }]]);
    await run(model, tools);
    expect(resultsSentTo(model)).toMatchObject([text("10.00 → 11.00"), text("11.00 → 12.00"), text("Saved as")]);
    expect(await calculate(saved[0].bytes, { get: "Sales!D7" })).toEqual({ "Sales!D7": 96 });
  });

  test("the run's signal stops a tool", async () => {
    const stop = new AbortController();
    const { query_tables } = spreadsheetTools(shop());
    let running: Promise<string>;
    const execute = (...given) => {
      running = query_tables.execute(...given);
      stop.abort();
      return running;
    };
    const model = modelCalling(Mock, [["query_tables", { sql: RUNAWAY_SQL }]]);
    await run(model, { query_tables: { ...query_tables, execute } }, stop.signal).catch(() => {});
    await expect(running).rejects.toThrow(/aborted/);
  });
});
