export type { Embedder } from "../embedding.js";
export type { PgliteDatabase, PgPool } from "./database.js";
export { type PgvectorOptions, pgvectorSink } from "./pgvector-sink.js";
