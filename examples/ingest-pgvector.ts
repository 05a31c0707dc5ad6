// Ingests a folder into an embedded Postgres with pgvector, then finds the chunk for a question.
//
//   npx tsx examples/ingest-pgvector.ts [FOLDER] [QUESTION]
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import type { Chunk } from "sheetchunk";
import { ingest } from "sheetchunk/ingest";
import { pgvectorSink } from "sheetchunk/pgvector";
import { embed, embeddings } from "./hashed-ngrams.mjs";

const [folder = "examples", question = "How many went from Ardrossan to Arran in winter?"] = process.argv.slice(2);

// With a server, this is a Pool of pg, and the embeddings are LangChain's: new OpenAIEmbeddings().
const db = new PGlite({ extensions: { vector } });

const summary = await ingest(folder, { sink: pgvectorSink({ db, embeddings }), maxTokens: 128 });
console.log(`${summary.added} chunks added, of ${summary.tokensAdded} tokens`);

const { rows } = await db.query<Pick<Chunk, "text" | "metadata">>(
  "SELECT text, metadata FROM sheetchunk ORDER BY embedding <=> $1 LIMIT 1",
  [JSON.stringify(embed(question))],
);
const [{ text, metadata }] = rows;
console.log(`\n${question}\n\n${text}\n\nSource: ${metadata.source}, ${metadata.sheet}!${metadata.range}`);
await db.close();
