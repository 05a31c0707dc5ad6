// Ingests a folder into LanceDB twice. The second run finds nothing to embed.
//
//   npx tsx examples/ingest-lancedb.ts [FOLDER] [QUESTION]
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ingest } from "sheetchunk/ingest";
import { lancedbSink } from "sheetchunk/lancedb";
import { embed, embeddings } from "./hashed-ngrams.mjs";

const [folder = "examples", question = "How many went from Ardrossan to Arran in winter?"] = process.argv.slice(2);

// With a model, these are LangChain's: new OpenAIEmbeddings().

const store = await mkdtemp(join(tmpdir(), "sheetchunk-lancedb-"));
try {
  const sink = lancedbSink({ db: store, embeddings });
  for (const run of ["First", "Second"]) {
    const { added, unchanged } = await ingest(folder, { sink, maxTokens: 128, prune: true });
    console.log(`${run} run: ${added} chunks added, ${unchanged} unchanged`);
  }
  const [best] = await (await sink.table()).vectorSearch(embed(question)).limit(1).toArray();
  const { source, sheet, range } = JSON.parse(best.metadata);
  console.log(`\n${question}\n\n${best.text}\n\nSource: ${source}, ${sheet}!${range}`);
} finally {
  await rm(store, { recursive: true, force: true });
}
