// A chat app's turn: an upload becomes a prompt, and the model asks a tool for what the prompt left out.
// No model is called, so that this runs offline: the tool call is written out as a model would send it.
//
//   npx tsx examples/chat-upload.ts
import { openWorkbook, toPrompt } from "sheetchunk";
import { spreadsheetTools } from "sheetchunk/langchain";

const REGIONS = ["North", "South", "East", "West"];
const lines = Array.from({ length: 5000 }, (_, at) => `SO-${1000 + at},${REGIONS[at % 4]},${10 + ((at * 37) % 90)}`);
const upload = new File([["Order,Region,Total", ...lines].join("\n")], "orders.csv");
const question = "What is the total for the North?";

// Open it once, for the prompt and for every tool call of the conversation.
const workbook = await openWorkbook(upload);
const prompt = await toPrompt(workbook, { maxTokens: 200, question });
const tools = prompt.complete ? [] : spreadsheetTools(workbook);
console.log(`User:\n${prompt.text}\n\n${question}\n\nTools: ${tools.map(({ name }) => name).join(", ")}\n`);

// With a LangChain chat model: const [call] = (await model.bindTools(tools).invoke(messages)).tool_calls;
const call = { name: "query_tables", args: { sql: "SELECT SUM(Total) FROM orders WHERE Region = 'North'" } };
console.log(`Model calls ${call.name}: ${call.args.sql}\n`);
console.log(`Tool:\n${await tools.find(({ name }) => name === call.name)?.invoke(call.args)}`);
