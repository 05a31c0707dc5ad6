export { ingest } from "./ingest.js";
export { type Ingester, openIngester } from "./ingester.js";
export { jsonlSink } from "./jsonl/jsonl-sink.js";
export type {
  ChunkSettings,
  FileDetails,
  FileMetadata,
  IngesterOptions,
  IngestOptions,
  IngestProgress,
  ListedFile,
  PlanOptions,
} from "./options.js";
export { type IngestPlan, planIngest } from "./plan.js";
export type { Failure, FileResult, IngestSummary } from "./results.js";
export type { Change, Sink, StoredChunk, StoredWorkbook } from "./sink.js";
export type { IngestTask } from "./task.js";
