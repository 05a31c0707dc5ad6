// Puts a workbook's chunks into LanceDB, then finds the one for a question and cites its cells.
//
//   npx tsx examples/lancedb-search.ts [FILE] [QUESTION]
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "@lancedb/lancedb";
import { toChunks } from "sheetchunk";
import { embed } from "./hashed-ngrams.mjs";

const [file = "examples/ferries.xlsx", question = "How many went from Ardrossan to Arran in winter?"] =
  process.argv.slice(2);

const chunks = await toChunks(file, { maxTokens: 150 });
// The metadata is flat and has the same types on every chunk, so it becomes the table's columns as it is.
const rows = chunks.map(({ id, text, metadata }) => ({ ...metadata, id, text, vector: embed(text) }));

const folder = await mkdtemp(join(tmpdir(), "sheetchunk-lancedb-"));
try {
  const database = await connect(folder);
  const table = await database.createTable("chunks", rows);
  const [best] = await table.vectorSearch(embed(question)).limit(1).toArray();
  console.log(`${question}\n\n${best.text}\n\nSource: ${best.source}, ${best.sheet}!${best.range}`);
} finally {
  await rm(folder, { recursive: true, force: true });
}
