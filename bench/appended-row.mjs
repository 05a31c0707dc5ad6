// What one appended row costs a Postgres with pgvector and an HNSW index. It makes and drops tables named bench_appended*.
//
//   node bench/appended-row.mjs postgres://localhost/scratch [ROWS]
import { createHash } from "node:crypto";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { ingest } from "sheetchunk/ingest";
import { pgvectorSink } from "sheetchunk/pgvector";

const [address, rows = 16_680] = process.argv.slice(2);
const DIMENSIONS = 1536;
const APPENDS = 5;
const table = "bench_appended";

/** Noise that depends on the text, as the index must have distinct vectors to link. */
const noise = (text) => [...createHash("shake256", { outputLength: DIMENSIONS }).update(text).digest()];
const embeddings = { embedDocuments: async (texts) => texts.map(noise) };
const line = (at) =>
  `A-${at},Customer ${(at * 31) % 977},${["Oban", "Mallaig"][at % 2]},${((at * 7919) % 1000) + 0.5}\n`;

// One connection, whose statistics can then be flushed.
const db = new pg.Pool({ connectionString: address, max: 1 });
const first = async (sql) => (await db.query(sql)).rows[0];
const drop = () => db.query(`DROP TABLE IF EXISTS ${table}, ${table}_workbooks, ${table}_format`);

async function counters() {
  await db.query("SELECT pg_stat_force_next_flush()");
  return first(`SELECT n_tup_ins + n_tup_upd AS written, n_tup_ins + n_tup_upd - n_tup_hot_upd AS indexed,
    pg_current_wal_insert_lsn() - '0/0' AS wal FROM pg_stat_user_tables WHERE relname = '${table}'`);
}

async function measure(name, options, setUp) {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-appended-"));
  const file = join(folder, "orders.csv");
  writeFileSync(file, `Order,Customer,Town,Amount\n${Array.from({ length: rows }, (_, at) => line(at)).join("")}`);
  const sink = pgvectorSink({ db, embeddings, table });
  await drop();
  await sink.open();
  if (setUp) await db.query(setUp);
  const { added: chunks } = await ingest(file, { sink, ...options });
  await db.query(`CREATE INDEX ON ${table} USING hnsw (embedding vector_cosine_ops)`);
  const { megabytes } = await first(`SELECT round(pg_total_relation_size('${table}') / 1e6, 1) AS megabytes`);
  const appends = [];
  for (let at = 0; at < APPENDS; at++) {
    appendFileSync(file, line(Number(rows) + at));
    const before = await counters();
    await ingest(file, { sink, ...options });
    const after = await counters();
    const gain = (key) => after[key] - before[key];
    appends.push({
      rowsWritten: gain("written"),
      indexEntries: gain("indexed"),
      walKb: Math.round(gain("wal") / 1000),
    });
  }
  console.log(`${name}: ${chunks} chunks, ${megabytes} MB`);
  console.table(appends);
  await drop();
  rmSync(folder, { recursive: true });
}

await measure("Full pages", {}, `ALTER TABLE ${table} RESET (fillfactor)`);
await measure("The default", {});
await measure('tableRange: "open"', { tableRange: "open" });
await db.end();
