import { type ErrorCode, SheetchunkError } from "../../src/index.js";
import type { Failure, IngestTask } from "../../src/ingest/index.js";

/** Jobs wait in Redis through an upgrade: a later version must still run these. Version 2 adds `metadata`. */
const VERSION = 2;

export const JOB_NAME = "workbook";

export interface JobData extends IngestTask {
  readonly version: number;
}

/** In the oldest version that can say it. An older worker then runs it, or refuses it, but never drops an access list. */
export function jobDataOf(task: IngestTask): JobData {
  return { version: task.metadata ? VERSION : 1, ...task };
}

export function taskIn({ version, ...task }: JobData): IngestTask {
  if (version <= VERSION) return task;
  throw new SheetchunkError(
    "UNSUPPORTED_VERSION",
    `The job has version ${version} of the format, and this release reads up to ${VERSION}. Upgrade sheetchunk on the workers.`,
  );
}

/** BullMQ keeps only the message of a job's error, so the code goes in it. */
export function failedReasonOf({ code, message }: Pick<Failure, "code" | "message">): string {
  return `${code}: ${message}`;
}

/** A reason without a code is BullMQ's own, for a job whose workers kept dying. */
export function causeIn(failedReason: string): Pick<Failure, "code" | "message"> {
  const [, code = "QUEUE_FAILED", message = failedReason] = /^([A-Z_]+): (.*)$/s.exec(failedReason) ?? [];
  return { code: code as ErrorCode, message };
}
