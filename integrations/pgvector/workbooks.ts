import type { Tables } from "./schema.js";

export const WORKBOOK_COLUMNS = 'source_id AS "sourceId", path, fingerprint, chunk_count AS "chunkCount"';

/** The SQL for the workbook $1. Its fingerprint counts only while all its chunks are there. */
export function oneWorkbook({ chunks, workbooks }: Tables): string {
  return `SELECT source_id AS "sourceId", path, chunk_count AS "chunkCount",
    CASE WHEN chunk_count = (SELECT count(*) FROM ${chunks} WHERE source_id = $1) THEN fingerprint ELSE '' END AS fingerprint
    FROM ${workbooks} WHERE source_id = $1`;
}
