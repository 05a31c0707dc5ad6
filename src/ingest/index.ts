export { ingest } from "./ingest.js";
export { type Ingester, openIngester } from "./ingester.js";
export { jsonlSink } from "./jsonl/jsonl-sink.js";
export type { ChunkSettings, IngesterOptions, IngestOptions, IngestProgress, PlanOptions } from "./options.js";
export { type IngestPlan, type IngestTask, planIngest } from "./plan.js";
export type { Failure, FileResult, IngestSummary } from "./results.js";
export type { Change, Sink, StoredChunk, StoredWorkbook } from "./sink.js";
