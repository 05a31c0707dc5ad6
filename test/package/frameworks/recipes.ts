// The recipes of docs/agents.md, which must compile against the built types without a cast. Nothing here is run.
import { Agent as MastraAgent } from "@mastra/core/agent";
import { Agent, tool } from "@openai/agents";
import * as ai7 from "ai";
import * as ai6 from "ai-6";
import { spreadsheetTools } from "sheetchunk/ai-sdk";
import { type WorkbookTool, workbookTools } from "sheetchunk/tools";

declare const uploads: File[];

const request = { model: "a model", prompt: "A question", tools: spreadsheetTools(uploads) };
(await ai7.generateText(request)).staticToolResults[0].output satisfies string;
(await ai6.generateText(request)).staticToolResults[0].output satisfies string;
ai7.streamText(request);
ai6.streamText(request);
new ai7.ToolLoopAgent({ model: "a model", tools: { ...spreadsheetTools(uploads, { strict: true }) } });

new MastraAgent({
  id: "analyst",
  name: "Analyst",
  instructions: "Cite cells.",
  model: "openai/gpt-5.1",
  tools: spreadsheetTools(uploads),
});

const tools = workbookTools(uploads, { strict: true }).map(({ name, description, inputSchema, call }) =>
  tool({
    name,
    description,
    parameters: inputSchema,
    execute: async (input, _context, details) => (await call(input, { signal: details?.signal })).text,
  }),
);
new Agent({ name: "Analyst", tools });

// A tool of one's own still goes into the list.
declare const own: WorkbookTool;
workbookTools(uploads).push(own);
