// What every place must do. Nothing here may need more than the web's standards.
import * as sheetchunk from "sheetchunk";
import { spreadsheetTools } from "sheetchunk/ai-sdk";
import { workbookTools } from "sheetchunk/tools";
import { editWorkbook, streamWorkbook, writeWorkbook } from "sheetchunk/write";
import { SAMPLES, WORKBOOKS } from "./workbooks.js";

const { calculate, createIndex, query, toChunks, toPrompt, toText } = sheetchunk;

const fileOf = (name, base64 = WORKBOOKS[name]) =>
  new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name);
const rowsOf = async (sql, options) => (await query(fileOf("boats.csv"), sql, options)).rows;
const countingTo = (end) => `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE ${end})`;
const BRIEFLY = { limits: { maxQueryMs: 300, maxCalculationMs: 300 } };

async function withWarnings(name, options) {
  const warnings = [];
  const text = await toText(fileOf(name), { ...options, onWarning: ({ message }) => warnings.push(message) });
  return { text, warnings };
}

const CHECKS = {
  async "every format"() {
    const ids = [];
    for (const { name, base64, options } of SAMPLES) {
      ids.push(
        (await toChunks(fileOf(name, base64), { ...options, onWarning() {} })).map(
          ({ id, tokens }) => `${id} ${tokens}`,
        ),
      );
    }
    return ids;
  },
  "a model's name": async () => (await toChunks(fileOf("boats.csv"), { tokenizer: "openai/gpt-5.1" }))[0],
  "a prompt": async () => (await toPrompt(fileOf("ferries.xlsx"), { maxTokens: 300, question: "Petrel" })).text,
  "a search": async () => (await (await createIndex(await toChunks(fileOf("ferries.xlsx")))).search("Petrel"))[0].text,
  SQL: () => rowsOf("SELECT sum(Boats), median(Boats), hours('1:30'), x'0aff', random() IS NULL FROM boats"),
  "queries at once": () => Promise.all([1, 2, 3].map((number) => rowsOf(`SELECT ${number}`))),
  "wrong SQL": () => rowsOf("SELECT Ships FROM boats"),
  "an endless recursion": () => rowsOf(`${countingTo("true")} SELECT count(*) FROM n`, BRIEFLY),
  "an endless join": () => rowsOf(`${countingTo("i < 999")} SELECT count(*) FROM n a, n b, n c, n d`, BRIEFLY),
  "a join that fills the memory": () =>
    rowsOf(`${countingTo("i < 999")} SELECT zeroblob(1000000) FROM n a, n b ORDER BY a.i - b.i`, {
      limits: { maxQueryMs: 100_000 },
    }),
  "SQL after those": () => rowsOf("SELECT count(*) FROM boats"),
  "the engine's functions": () => withWarnings("loan.xlsx"),
  "an endless formula": () => withWarnings("endless.xlsx", BRIEFLY),
  "an endless formula in the engine": () => withWarnings("endless-in-engine.xlsx", BRIEFLY),
  "what-if after those": () => calculate(fileOf("loan.xlsx"), { set: { A1: 2000 }, get: ["B1"] }),
  async "new workbooks"() {
    const rows = [{ Day: new Date("2025-03-01"), Boats: 4 }];
    const written = await writeWorkbook({ Boats: { rows, columns: { Oars: { formula: "=[@Boats]*2" } } } });
    const streamed = await new Response(streamWorkbook("| Share |\n|---|\n| 12% |")).arrayBuffer();
    return [await sheetchunk.toRecords(written, { calculate: "never" }), await sheetchunk.toRecords(streamed)];
  },
  async "an edit"() {
    const { bytes } = await editWorkbook(fileOf("loan.xlsx"), [
      { op: "set", range: "A1", value: 2000 },
      { op: "link", range: "A3", url: "https://example.com/terms" },
    ]);
    const sheet = await (await sheetchunk.openWorkbook(bytes, { calculate: "never", onWarning() {} })).sheet(0);
    return [sheet.cell("B1").value, sheet.cell("A3").link];
  },
  async "the tools"() {
    const tool = workbookTools(fileOf("boats.csv")).find(({ name }) => name === "query_tables");
    const input = { sql: "SELECT max(Boats) AS most FROM boats" };
    return [(await tool.call(input)).text, await spreadsheetTools(fileOf("boats.csv")).query_tables.execute(input)];
  },
};

const outcomeOf = (check) =>
  check().catch((error) => ({
    code: error instanceof sheetchunk.SheetchunkError ? error.code : error.stack,
    message: error.message,
  }));

/** @param more A place's own checks. */
export async function runChecks(more = {}) {
  const outcomes = {};
  for (const [name, check] of Object.entries({ ...CHECKS, ...more })) outcomes[name] = await outcomeOf(check);
  return outcomes;
}

export const WITHOUT_FILES = {
  "a path": () => toText("boats.csv"),
  "a path for the tools": async () => (await workbookTools("boats.csv")[0].call({})).text,
};
