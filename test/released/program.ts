// A user's program, written against version 0.1.0. It must compile and run against every later one, so it is never edited.
import assert from "node:assert/strict";
import { createReadStream } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import {
  type Cell,
  type Chunk,
  type ChunkOptions,
  calculate,
  describe,
  diff,
  type ErrorCode,
  find,
  findRegions,
  mapFormulas,
  openWorkbook,
  query,
  type Region,
  SheetchunkError,
  type Source,
  streamChunks,
  streamDocuments,
  streamMarkdown,
  streamRows,
  streamText,
  toChunks,
  toMarkdown,
  toPrompt,
  toRecords,
  toText,
  trace,
  type Warning,
} from "sheetchunk";
import { type EnqueueOptions, enqueue } from "sheetchunk/bullmq";
import { type Change, ingest, jsonlSink, type Sink, type StoredWorkbook } from "sheetchunk/ingest";
import { SpreadsheetLoader } from "sheetchunk/langchain";
import { SpreadsheetReader } from "sheetchunk/llamaindex";
import { serveHttp } from "sheetchunk/mcp";
import { type PgvectorOptions, pgvectorSink } from "sheetchunk/pgvector";
import { workbookTools } from "sheetchunk/tools";
import { z } from "zod";

const PATH = "examples/ferries.xlsx";

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

// Every kind of source
const bytes = new Uint8Array(await readFile(PATH));
const workbook = await openWorkbook(PATH);
const markdown: string = await toMarkdown(PATH);
const sources: Source[] = [
  pathToFileURL(PATH),
  bytes,
  bytes.buffer,
  new Blob([bytes]),
  new File([bytes], "ferries.xlsx"),
  new Blob([bytes]).stream(),
  createReadStream(PATH),
  Readable.from([bytes]),
  workbook,
];
for (const source of sources) assert.equal(await toMarkdown(source), markdown);

// Text and chunks
assert.equal((await all(streamMarkdown(PATH))).join(""), markdown);
assert.equal((await all(streamText(PATH))).join(""), await toText(PATH));
const noOptions: ChunkOptions = {};
assert.deepEqual(await all(streamChunks(PATH)), await toChunks(PATH, noOptions));
const warnings: Warning[] = [];
const chunks: Chunk[] = await toChunks(PATH, {
  sheets: ({ name }) => name === "Traffic",
  maxTokens: 150,
  tokenizer: "gpt-4",
  metadata: { tenant: 7 },
  limits: { maxCells: 1000 },
  signal: new AbortController().signal,
  onWarning: (warning) => warnings.push(warning),
});
assert.deepEqual(warnings, []);
assert.ok(chunks.every(({ id, tokens }) => id.length === 36 && tokens <= 150));
assert.equal(chunks.find(({ text }) => text.includes("Largs"))?.metadata.tableRange, "A3:F11");
assert.equal((await all(streamDocuments(PATH, { format: "text" })))[1].metadata.sheet, "Fleet");
const prompt = await toPrompt(PATH, { maxTokens: 200, question: "How many cars does Petrel take?" });
assert.ok(!prompt.complete && prompt.tokens <= 200 && prompt.text.includes("Petrel"));

// Cells, regions and records
const sheet = await workbook.sheet("Traffic");
const amountOf = (cell: Cell | undefined): number => (cell?.type === "number" ? cell.value : 0);
assert.equal(amountOf(sheet.cell("B11")), 1604);
const [region]: Region[] = findRegions(sheet);
assert.deepEqual([region.kind, region.range, region.columns[1].path], ["table", "A3:F11", ["2023", "Summer"]]);
assert.deepEqual([region.headerRows, region.sectionRows, region.totalRows], [[3, 4], [5, 8], [11]]);
const [{ values }] = await all(streamRows(PATH, { range: "Traffic!A11:B11" }));
assert.deepEqual(values satisfies (string | null)[], ["Total", "1,604"]);
const schema = z.object({ vessel: z.string(), cars: z.number() });
const [vessel] = await toRecords(PATH, { schema, rowNumbers: true });
assert.deepEqual([vessel.vessel.toUpperCase(), vessel.cars + 1, vessel._row > 1], ["KITTIWAKE", 71, true]);
assert.deepEqual((await toRecords(PATH, { table: "Fares" }))[0], { Ticket: "Adult", Single: 4.5, Return: 8.1 });

// Questions
const [table] = (await describe(PATH)).sheets[1].regions ?? [];
assert.ok(table.kind === "table" && table.rowCount === 5);
assert.deepEqual((await query(PATH, `SELECT sum(Cars) FROM "${table.table}"`)).rows, [[318]]);
const [hours] = (await find(PATH, "Hours", { by: "label" })).hits;
const [price] = (await find(PATH, /^Price/, { by: "label" })).hits;
const priceCell = `${price.sheet}!${price.address}`;
const doubled = await calculate(PATH, { set: { [`${hours.sheet}!${hours.address}`]: 12 }, get: priceCell });
assert.equal(doubled[priceCell], 9180);
assert.equal((await trace(PATH, priceCell, { depth: 1 })).root.links?.length, 3);
assert.equal((await mapFormulas(PATH)).sheets[0].formulaCount, 9);
assert.equal((await diff(new Blob(["Port,Calls\nOban,4"]), new Blob(["Port,Calls\nOban,5"]))).count, 1);

// Errors
const failure: unknown = await toMarkdown(PATH, { sheets: "Nowhere" }).catch((error: unknown) => error);
assert.ok(failure instanceof SheetchunkError);
assert.equal(failure.code satisfies ErrorCode, "SHEET_NOT_FOUND");

// Frameworks and tools
const texts = (await toChunks(PATH)).map(({ text }) => text);
assert.equal((await new SpreadsheetLoader(PATH).load())[0].pageContent, texts[0]);
assert.equal((await new SpreadsheetReader().loadNodes(PATH))[0].text, texts[0]);
const tool = workbookTools({ ferries: PATH }).find(({ name }) => name === "find_cells");
assert.match((await tool?.call({ text: "Petrel" }))?.text ?? "", /Fleet/);
await (await serveHttp({ roots: ["examples"], port: 0 })).close();

// Ingestion, into a sink of the user's own and into ours
class ListSink implements Sink {
  readonly added: Chunk[] = [];
  workbooks = (): StoredWorkbook[] => [];
  workbook = async (): Promise<undefined> => undefined;
  chunks = async (): Promise<Chunk[]> => [];
  remove = async (): Promise<void> => {};
  async apply({ add }: Change): Promise<void> {
    this.added.push(...add);
  }
}
const sink = new ListSink();
assert.equal((await ingest(PATH, { sink, threads: 1 })).added, sink.added.length);
const store = await mkdtemp(join(tmpdir(), "sheetchunk-store-"));
assert.equal((await ingest([PATH], { sink: jsonlSink(store), threads: 1 })).failed, 0);
await rm(store, { recursive: true });

// These need a server, so they are only compiled.
export const toPostgres = (db: string, embeddings: PgvectorOptions["embeddings"]): Sink =>
  pgvectorSink({ db, embeddings });
export const toQueue = async (queue: EnqueueOptions["queue"]): Promise<number> =>
  (await enqueue("reports", { queue })).queued;

console.log(`${sink.added.length} chunks ingested`);
