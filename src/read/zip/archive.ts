import { type ByteSource, collectBytes, piecesOf } from "../../model/byte-source.js";
import { corruptFile, SheetchunkError, throwIfAborted, unsupportedFormat } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import { crc32, inflateAtOnce, inflatePieces } from "../../platform/inflate.js";
import { Pacer } from "../../platform/pacer.js";
import type { ReadContext } from "../reader.js";
import { dataOffset, readDirectory, type ZipEntry } from "./directory.js";

const STORED = 0;
const DEFLATED = 8;
/** A part that inflates to no more than this is read in one go. */
const SMALL_PART_BYTES = 1 << 19;
/** Deflate spends at least two bits on 258 bytes. */
const HIGHEST_RATIO = 1032;

/** A zip file's parts, found by name in any letter case. */
export class ZipArchive {
  readonly context: ReadContext;
  private readonly source: ByteSource;
  private readonly entries: ReadonlyMap<string, ZipEntry>;

  static async open(source: ByteSource, context: ReadContext): Promise<ZipArchive> {
    const entries = await readDirectory(source);
    // Entries that share their bytes would let a small file pass the limit on one part any number of times.
    const stored = entries.reduce((sum, entry) => sum + entry.compressedSize, 0);
    if (stored > 2 * source.size) throw corruptFile("the parts in its zip directory are larger than the file");
    return new ZipArchive(source, entries, context);
  }

  private constructor(source: ByteSource, entries: readonly ZipEntry[], context: ReadContext) {
    this.source = source;
    this.entries = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
    this.context = context;
  }

  get names(): string[] {
    return [...this.entries.values()].map((entry) => entry.name);
  }

  /** For long work on a part that was read whole. */
  pacer(): Pacer {
    return new Pacer(this.context.signal);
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
    const tooLarge = (): Error => limitExceeded(limits, "maxInflatedBytes", `The part ${entry.name}`);
    // A size that is declared, and possible, spares inflating gigabytes only to refuse them.
    if (entry.size > limits.maxInflatedBytes && entry.size <= entry.compressedSize * HIGHEST_RATIO) throw tooLarge();
    let size = 0;
    let crc = 0;
    try {
      for await (const piece of await this.inflated(entry)) {
        throwIfAborted(this.context.signal);
        size += piece.length;
        if (size > limits.maxInflatedBytes) throw tooLarge();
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

  bytes(name: string): Promise<Uint8Array> {
    return collectBytes(this.stream(name));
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
    const isSmall = Math.max(entry.size, entry.compressedSize) <= SMALL_PART_BYTES;
    const whole = isSmall && inflateAtOnce(await this.source.read(start, end), SMALL_PART_BYTES, entry.size);
    return whole ? [whole] : inflatePieces(piecesOf(this.source, start, end));
  }
}
