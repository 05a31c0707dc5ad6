export type { PgliteDatabase, PgPool } from "./database.js";
export { type Embedder, type PgvectorOptions, pgvectorSink } from "./pgvector-sink.js";
