// Stands in for a language model in the AI SDK's examples. It knows which steps a question needs, and takes the files,
// the figures and the citations from what the tools give it.
import { MockLanguageModelV4 } from "ai/test";

type Reply = Awaited<ReturnType<MockLanguageModelV4["doGenerate"]>>;

const NO_USAGE: Reply["usage"] = {
  inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 0, text: 0, reasoning: 0 },
};

export function scriptedModel(nextStep = answerStep): MockLanguageModelV4 {
  return new MockLanguageModelV4({
    async doGenerate({ prompt }) {
      const results = prompt
        .flatMap((message) => (message.role === "tool" ? message.content : []))
        .flatMap((part) => (part.type === "tool-result" && part.output.type === "text" ? part.output.value : []));
      const next = nextStep(results);
      const finishReason = { unified: next.type === "text" ? "stop" : "tool-calls", raw: undefined } as const;
      return { content: [next], finishReason, usage: NO_USAGE, warnings: [] };
    },
  });
}

function answerStep([found, queried]: string[]): Reply["content"][number] {
  if (found === undefined) return toolCall("search_workbooks", { text: "order units price" });
  const [orders, prices] = [sourceWith("Units", found), sourceWith("Price", found)];
  if (queried === undefined) {
    const sql = `SELECT o."Order", o.Units, p.Product, p.Price, o.Units * p.Price AS worth, o._row, p._row FROM "${orders.file}" o JOIN "${prices.file}" p USING (Code) ORDER BY worth DESC LIMIT 1`;
    return toolCall("query_tables", { sql });
  }
  const [order, units, product, price, worth, orderRow, priceRow] = queried.split("\n").at(-1)?.split("\t") ?? [];
  const text = [
    `${order} is worth the most, ${worth}: ${units} units of ${product} at ${price}.`,
    `Sources: ${orders.cite(orderRow)}; ${prices.cite(priceRow)}`,
  ].join("\n");
  return { type: "text", text };
}

export function exportStep([created, saved]: string[]): Reply["content"][number] {
  const sql = "SELECT Vessel, Cars FROM Fleet_1 WHERE Cars > 0 ORDER BY Cars DESC";
  if (created === undefined) return toolCall("create_draft", { workbook: "ferries.xlsx", sql, sheet: "Car ferries" });
  if (saved === undefined)
    return toolCall("save_draft", { draft: /draft_\w+/.exec(created)?.[0], name: "car ferries" });
  return { type: "text", text: saved };
}

/** The first passage that has a column, from its line "# From orders.csv, orders!A2:C40". */
function sourceWith(column: string, found: string): { file: string; cite(row: string): string } {
  const passage = found.split(/^# From /m).find((one) => one.includes(column));
  const match = /^(.+), (.+)!([A-Z]+)\d+:([A-Z]+)\d+$/m.exec(passage ?? "");
  if (!match) throw new Error(`The search found no column ${column}:\n${found}`);
  const [, file, sheet, left, right] = match;
  return { file, cite: (row) => `${file}, ${sheet}!${left}${row}:${right}${row}` };
}

function toolCall(toolName: string, input: object): Reply["content"][number] {
  return { type: "tool-call", toolCallId: toolName, toolName, input: JSON.stringify(input) };
}
