import { createHash } from "node:crypto";
import { SheetchunkError } from "../../../src/index.js";
import type { StoredChunk, StoredWorkbook } from "../../../src/ingest/index.js";
import type { ByteStore } from "./byte-folder.js";

/** Users keep these records: a later version must still open this one, and find it under the same keys. */
const VERSION = 1;
const WORKBOOK_KEY = "sheetchunk-workbook-";
const CHUNKS_KEY = "sheetchunk-chunks-";
const LINE_FEED = 0x0a;

export interface WorkbookRecord {
  readonly workbook: StoredWorkbook;
  /** Of its vectors, if they are kept. */
  readonly dimensions?: number | undefined;
  /** The store was found empty, so the chunks' records tell only which ids to clear. */
  readonly isLost?: boolean | undefined;
}

export interface ChunkRecord extends StoredChunk {
  readonly text: string;
  /** In base64, as some byte stores keep only UTF-8. */
  readonly vector?: string | undefined;
  /** A write was begun, so the store may hold this chunk, an older form of it, or neither. */
  readonly isUnsure?: boolean | undefined;
}

/** What a vector store cannot be asked: which workbooks it holds, and which chunks. The first is read by every run. */
export class SinkRecords {
  constructor(private readonly store: ByteStore) {}

  async *workbooks(): AsyncGenerator<WorkbookRecord> {
    for await (const key of this.store.yieldKeys(WORKBOOK_KEY)) {
      const record = await this.workbookAt(key);
      if (record) yield record;
    }
  }

  workbook(sourceId: string): Promise<WorkbookRecord | undefined> {
    return this.workbookAt(keyOf(WORKBOOK_KEY, sourceId));
  }

  chunks(sourceId: string): Promise<ChunkRecord[]> {
    return this.read(keyOf(CHUNKS_KEY, sourceId));
  }

  saveWorkbook(record: WorkbookRecord): Promise<void> {
    return this.write(keyOf(WORKBOOK_KEY, record.workbook.sourceId), [{ version: VERSION, ...record }]);
  }

  saveChunks(sourceId: string, chunks: readonly ChunkRecord[]): Promise<void> {
    return this.write(keyOf(CHUNKS_KEY, sourceId), chunks);
  }

  async remove(sourceId: string): Promise<void> {
    for (const kind of [CHUNKS_KEY, WORKBOOK_KEY]) await this.store.mdelete([keyOf(kind, sourceId)]);
  }

  private async workbookAt(key: string): Promise<WorkbookRecord | undefined> {
    const [line] = await this.read<WorkbookRecord & { version: number }>(key);
    if (!line) return undefined;
    const { version, ...record } = line;
    if (version <= VERSION) return record;
    throw new SheetchunkError(
      "UNSUPPORTED_VERSION",
      `The record ${key} has version ${version} of the format, and this release reads up to ${VERSION}. Upgrade sheetchunk.`,
    );
  }

  /** As JSON Lines, since a large workbook's vectors would not fit one string. */
  private write(key: string, lines: readonly object[]): Promise<void> {
    return this.store.mset([[key, Buffer.concat(lines.map((line) => Buffer.from(`${JSON.stringify(line)}\n`)))]]);
  }

  private async read<Parsed>(key: string): Promise<Parsed[]> {
    const bytes = (await this.store.mget([key]))[0] ?? new Uint8Array();
    const decoder = new TextDecoder();
    const lines: Parsed[] = [];
    for (let start = 0; start < bytes.length; ) {
      const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
      try {
        lines.push(JSON.parse(decoder.decode(bytes.subarray(start, end))));
      } catch (cause) {
        throw new SheetchunkError("SINK_FAILED", `The record ${key} is damaged. Restore it or delete it.`, { cause });
      }
      start = end;
    }
    return lines;
  }
}

export function packVector(vector: Float32Array): string {
  return Buffer.from(vector.buffer).toString("base64");
}

export function unpackVector(packed: string): number[] {
  return [...new Float32Array(Uint8Array.from(Buffer.from(packed, "base64")).buffer)];
}

function keyOf(kind: string, sourceId: string): string {
  return kind + createHash("sha256").update(sourceId).digest("hex").slice(0, 32);
}
