import { corruptFile } from "../../model/errors.js";
import { Pacer } from "../../platform/pacer.js";
import type { ReadContext } from "../reader.js";
import { TagScanner } from "./tag-scanner.js";
import { type Pruning, TreeParser, type XmlElement } from "./tree.js";

/** XML up to this size is kept between passes, and larger XML is inflated again. */
const MOST_KEPT_BYTES = 1 << 25;

/** Which elements are a workbook's sheets, by the ids of `nameId`. */
export interface Sectioning {
  readonly parent: number;
  readonly section: number;
  /** The children of a section that stay in the outline. */
  readonly outlined: readonly number[];
}

interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A pass over the XML that stopped at the end of a section. `piece` begins at `offset`. */
interface Cursor {
  readonly pieces: Iterator<Uint8Array> | AsyncIterator<Uint8Array>;
  piece: Uint8Array;
  offset: number;
}

/**
 * XML that holds all of a workbook's sheets, one after another, as ods and SpreadsheetML do.
 * One pass makes a tree of all but the sheets' bulk, and notes where each sheet lies so that it can be scanned alone.
 */
export class SectionedXml {
  private readonly spans: ByteRange[] = [];
  private kept: Uint8Array[] | undefined = [];
  /** Sheets are mostly read in order, and going on from the last one spares inflating all before it again. */
  private parked: Cursor | undefined;

  /** @param open Gives the XML as UTF-8, from its start. */
  constructor(
    private readonly part: string,
    private readonly open: () => AsyncGenerator<Uint8Array>,
    private readonly context: ReadContext,
  ) {}

  /** Must come first. */
  async readOutline(sectioning: Sectioning, pruning?: Pruning): Promise<XmlElement> {
    const { limits, signal } = this.context;
    const pacer = new Pacer(signal);
    const tag = new TagScanner(this.part, limits);
    const tree = new TreeParser(this.part, limits, pruning);
    const outliner = new Outliner(sectioning, tree, this.spans);
    let size = 0;
    for await (const piece of this.open()) {
      size += piece.length;
      if (size > MOST_KEPT_BYTES) this.kept = undefined;
      this.kept?.push(piece);
      tag.feed(piece);
      outliner.scan(tag, size);
      if (pacer.isDue()) await pacer.pause();
    }
    tag.feedEnd();
    outliner.scan(tag, size);
    if (tag.depth > 0) throw corruptFile("its XML is cut off");
    return tree.end();
  }

  sizeOf(index: number): number {
    return this.spans[index].end - this.spans[index].start;
  }

  /** Feeds a section to the scanner piece by piece, and yields the share done for the caller to scan each. */
  async *feed(index: number, tag: TagScanner): AsyncGenerator<number> {
    const { start, end } = this.spans[index];
    const cursor = this.cursorBefore(start);
    for (;;) {
      const { piece, offset } = cursor;
      if (offset + piece.length > start) {
        tag.feed(piece.subarray(Math.max(0, start - offset), end - offset));
        if (offset + piece.length >= end) break;
      }
      yield Math.max(0, offset + piece.length - start) / (end - start);
      const next = await cursor.pieces.next();
      if (next.done) throw corruptFile("its XML is cut off");
      cursor.offset += piece.length;
      cursor.piece = next.value;
    }
    if (index + 1 < this.spans.length) this.parked = cursor;
    else await cursor.pieces.return?.();
    tag.feedEnd();
    yield 1;
  }

  private cursorBefore(start: number): Cursor {
    const { parked } = this;
    this.parked = undefined;
    if (parked && parked.offset <= start) return parked;
    return { pieces: this.kept?.values() ?? this.open(), piece: new Uint8Array(0), offset: 0 };
  }
}

/** Passes on to a tree all that is outside the sections, and of each its own tags and outlined children. */
class Outliner {
  private parentDepth = -1;
  private start = -1;
  private isCopying = true;

  constructor(
    private readonly sectioning: Sectioning,
    private readonly tree: TreeParser,
    private readonly spans: ByteRange[],
  ) {}

  /** @param size The bytes fed so far. */
  scan(tag: TagScanner, size: number): void {
    const { parent, section, outlined } = this.sectioning;
    const offset = size - tag.bytesFrom(0).length;
    let from = 0;
    while (tag.next()) {
      const depth = tag.closes ? tag.depth + 1 : tag.depth;
      if (this.start < 0) {
        if (tag.name === parent && this.parentDepth < 0) this.parentDepth = depth;
        if (tag.name !== section || depth !== this.parentDepth + 1 || !tag.opens) continue;
        this.start = offset + tag.tagStart;
      }
      if (depth > this.parentDepth + 2) continue;
      const isSection = depth <= this.parentDepth + 1;
      if (!isSection && !outlined.includes(tag.name)) continue;
      if (!this.isCopying) from = tag.tagStart;
      this.isCopying = isSection === tag.closes;
      if (!this.isCopying) this.tree.write(tag.bytes.subarray(from, tag.at));
      else if (isSection) {
        this.spans.push({ start: this.start, end: offset + tag.at });
        this.start = -1;
      }
    }
    if (this.isCopying) this.tree.write(tag.bytes.subarray(from, tag.at));
  }
}
