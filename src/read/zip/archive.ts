import { type ByteSource, joinBytes, piecesOf } from "../../model/byte-source.js";
import { corruptFile, SheetchunkError, unsupportedFormat } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import { crc32, inflateAtOnce, inflatePieces } from "../../platform/inflate.js";
import type { ReadContext } from "../reader.js";
import { dataOffset, readDirectory, type ZipEntry } from "./directory.js";

const STORED = 0;
const DEFLATED = 8;
/** Deflate expands about a thousand times at most, so a part this small is safe to inflate in one go. */
const SMALL_PART_BYTES = 1 << 14;

/** A zip file's parts, found by name in any letter case. */
export class ZipArchive {
  readonly context: ReadContext;
  private readonly source: ByteSource;
  private readonly entries: ReadonlyMap<string, ZipEntry>;

  static async open(source: ByteSource, context: ReadContext): Promise<ZipArchive> {
    return new ZipArchive(source, await readDirectory(source), context);
  }

  private constructor(source: ByteSource, entries: readonly ZipEntry[], context: ReadContext) {
    this.source = source;
    this.entries = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
    this.context = context;
  }

  get names(): string[] {
    return [...this.entries.values()].map((entry) => entry.name);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** The inflated size that the file declares: good for a guess or for progress, never for a bound. */
  declaredSize(name: string): number {
    return this.entry(name).size;
  }

  /** A part in pieces, counted against the limit and checked against its checksum as they come. */
  async *stream(name: string): AsyncGenerator<Uint8Array> {
    const entry = this.entry(name);
    const { limits, warn } = this.context;
    let size = 0;
    let crc = 0;
    try {
      for await (const piece of await this.inflated(entry)) {
        size += piece.length;
        if (size > limits.maxInflatedBytes) throw limitExceeded(limits, "maxInflatedBytes", `The part ${entry.name}`);
        if (piece.length > 0) crc = crc32?.(piece, crc) ?? entry.crc;
        yield piece;
      }
    } catch (error) {
      throw error instanceof SheetchunkError ? error : corruptFile(`the part ${entry.name} cannot be inflated`, error);
    }
    if (crc === entry.crc) return;
    if (size !== entry.size) throw corruptFile(`the part ${entry.name} has the wrong size and the wrong checksum`);
    warn({ code: "WRONG_CHECKSUM", message: `The part ${entry.name} has a wrong checksum, and may be damaged.` });
  }

  async bytes(name: string): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.stream(name)) pieces.push(piece);
    return joinBytes(pieces);
  }

  private entry(name: string): ZipEntry {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw corruptFile(`the part ${name} is missing`);
    return entry;
  }

  private async inflated(entry: ZipEntry): Promise<Iterable<Uint8Array> | AsyncIterable<Uint8Array>> {
    if (entry.isEncrypted) throw unsupportedFormat("a zip archive with a password", "Unpack it first.");
    const start = await dataOffset(this.source, entry);
    const end = start + entry.compressedSize;
    if (entry.method === STORED || start === end) return piecesOf(this.source, start, end);
    if (entry.method !== DEFLATED) {
      throw unsupportedFormat(`a zip with the unusual compression method ${entry.method}`, "Save it again as xlsx.");
    }
    if (entry.compressedSize <= SMALL_PART_BYTES) return [inflateAtOnce(await this.source.read(start, end))];
    return inflatePieces(piecesOf(this.source, start, end));
  }
}
