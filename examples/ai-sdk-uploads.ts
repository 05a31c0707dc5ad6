// From two uploads to a cited answer, through the AI SDK.
//
//   npx tsx examples/ai-sdk-uploads.ts
//
// A script stands in for the model, so that this runs offline. For a real one, install its provider and change one line:
//
//   import { openai } from "@ai-sdk/openai";
//   const model = openai("gpt-5.1");
import { generateText, stepCountIs } from "ai";
import { spreadsheetTools } from "sheetchunk/ai-sdk";
import { scriptedModel } from "./scripted-model.js";

const model = scriptedModel();

// In a route, these are `(await request.formData()).getAll("files")`.
const PRODUCTS = ["R-1,Rope,12.50", "L-2,Lamp,48.00", "B-3,Buoy,31.25"];
const orders = Array.from(
  { length: 2000 },
  (_, at) => `SO-${1000 + at},${PRODUCTS[at % 3].slice(0, 3)},${1 + ((at * 37) % 2003)}`,
);
const uploads = [
  new File([["Order,Code,Units", ...orders].join("\n")], "orders.csv"),
  new File([["Code,Product,Price", ...PRODUCTS].join("\n")], "price list.csv"),
];

const { text, steps } = await generateText({
  model,
  tools: spreadsheetTools(uploads),
  stopWhen: stepCountIs(10),
  system: "Answer from the uploaded spreadsheets. Cite the file, the sheet and the cells of each figure.",
  prompt: "Which order is worth the most, by its units and their price?",
});

for (const { toolName, input } of steps.flatMap(({ toolCalls }) => toolCalls)) {
  console.log(`The model calls ${toolName} with ${JSON.stringify(input)}\n`);
}
console.log(text);
