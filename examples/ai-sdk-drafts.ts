// "Give me that as a spreadsheet", through the AI SDK.
//
//   npx tsx examples/ai-sdk-drafts.ts
//
// A script stands in for the model, so that this runs offline. ai-sdk-uploads.ts says how to use a real one.
import { generateText, stepCountIs } from "ai";
import { toMarkdown } from "sheetchunk";
import { spreadsheetTools } from "sheetchunk/ai-sdk";
import { draftTools } from "sheetchunk/write";
import { exportStep, scriptedModel } from "./scripted-model.js";

const downloads = new Map<string, Uint8Array>();
const drafts = draftTools({
  onSave({ name, bytes }) {
    downloads.set(name, bytes);
    return `The user can download it at /downloads/${encodeURIComponent(name)}`;
  },
});

const { text } = await generateText({
  model: scriptedModel(exportStep),
  tools: spreadsheetTools("examples/ferries.xlsx", { drafts }),
  stopWhen: stepCountIs(10),
  prompt: "Give me the vessels that carry cars as a spreadsheet, the largest first.",
});

console.log(text);
for (const bytes of downloads.values()) console.log(await toMarkdown(bytes));
