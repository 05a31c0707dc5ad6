import type { IngestTask, PlanOptions, StoredWorkbook } from "../../src/ingest/index.js";
import type { Connection } from "./connection.js";

/**
 * Whoever enqueues may have no way to the store. So that a folder keeps its ids all the same, and no other gets them,
 * Redis has one file's id and path for each name that ids start with.
 */
export function knownPrefixes(connection: Connection): NonNullable<PlanOptions["sink"]> {
  return {
    async *workbooks(): AsyncGenerator<StoredWorkbook> {
      for (const sample of await connection.redis.hvals(keyOf(connection))) {
        yield { ...JSON.parse(sample), fingerprint: "", chunkCount: 0 };
      }
    },
  };
}

export async function rememberPrefixes(connection: Connection, tasks: readonly IngestTask[]): Promise<void> {
  const samples = new Map(
    tasks.map(({ sourceId, path }) => [sourceId.split("/")[0], JSON.stringify({ sourceId, path })]),
  );
  if (samples.size > 0) await connection.redis.hset(keyOf(connection), samples);
}

function keyOf({ jobs }: Connection): string {
  return `sheetchunk:v1:tops:${jobs.name}`;
}
