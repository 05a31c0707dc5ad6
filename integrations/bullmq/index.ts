export type { QueueAddress } from "./connection.js";
export { type EnqueueOptions, type EnqueueSummary, enqueue } from "./enqueue.js";
export { type FailedJob, listFailedJobs } from "./failed-jobs.js";
export { type QueueWorker, startWorker, type WorkerOptions } from "./worker.js";
