import { SaxesParser } from "saxes";
import { corruptFile } from "../../model/errors.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import type { Pacer } from "../../platform/pacer.js";
import { decodeUtf8 } from "../../platform/utf8.js";
import type { ZipArchive } from "../zip/archive.js";
import { asUtf8 } from "./as-utf8.js";
import { unescapeXml } from "./character-data.js";
import { XmlElement } from "./element.js";
import { mend } from "./mend.js";
import { nameId, TagScanner } from "./tag-scanner.js";

export type { XmlElement };

/** About ten milliseconds of parsing. */
const PACED_BYTES = 1 << 16;
/** Complaints of saxes after which it goes on with nothing lost. */
const HARMLESS = /^(?:disallowed character\.|duplicate attribute|no whitespace|the string "]]>")/;
const UNOPENED = "an element ends that never began";

/** Says which elements to leave out of a tree, with all that is in them. They do not count as nodes. */
export interface Pruning {
  /** Names that are left out wherever they stand, as `nameId` gives them. Saxes never sees these elements. */
  readonly always?: ReadonlySet<number>;
  /** For those that are left out only in some places. */
  readonly where?: PruningRule;
}

export type PruningRule = (name: string, parent: XmlElement) => boolean;

export function without(...names: string[]): Pruning {
  return { always: new Set(names.map(nameId)) };
}

/**
 * Grows a tree from UTF-8 that comes in pieces. `root` can be looked at while it grows.
 * XML that is not whole is a CORRUPT_FILE; slips that lose nothing, such as a bare "&", are passed over.
 */
export class TreeParser {
  /** Holds the limits on depth and size, which saxes has not, and finds where the whole tags of a piece end. */
  private readonly tag: TagScanner;
  private readonly saxes = new SaxesParser({ fragment: true, position: false });
  private readonly path = [new XmlElement("", [])];
  /** Of the tag that saxes is in. */
  private readonly attributes: string[] = [];
  private isGarbled = false;
  private prunedDepth = 0;
  /** The open element that is always left out, and the scanner's depth outside it. */
  private skipped: { readonly name: number; readonly depth: number } | undefined;
  private nodeCount = 0;
  private byteCount = 0;

  /** @param part Names the XML in an error. */
  constructor(
    private readonly part: string,
    private readonly limits: Limits,
    private readonly pruning: Pruning = {},
  ) {
    this.tag = new TagScanner(part, limits);
    const { saxes } = this;
    saxes.on("attribute", ({ name, value }) => this.attributes.push(name, unescapeXml(value)));
    saxes.on("opentag", ({ name }) => this.open(name));
    saxes.on("text", (text) => this.addText(text));
    saxes.on("closetag", () => this.close());
    // The event "error" would make an Error, with its stack, for every control character.
    saxes.fail = (complaint) => {
      if (!HARMLESS.test(complaint)) this.fail(complaint);
      return saxes;
    };
  }

  get root(): XmlElement {
    this.tag.flush();
    this.scan();
    return this.path[0].children[0] ?? this.path[0];
  }

  write(bytes: Uint8Array): void {
    this.byteCount += bytes.length;
    if (this.byteCount > this.limits.maxTextLength) throw this.exceeded("maxTextLength");
    this.tag.feed(bytes);
    this.scan();
  }

  /** As `write`, but lets other work run during a large piece. */
  async writePaced(bytes: Uint8Array, pacer: Pacer): Promise<void> {
    for (let at = 0; at < bytes.length; at += PACED_BYTES) {
      if (at > 0 && pacer.isDue()) await pacer.pause();
      this.write(bytes.subarray(at, at + PACED_BYTES));
    }
  }

  end(): XmlElement {
    this.tag.feedEnd();
    this.scan();
    const isOpen = this.path.length > 1 || this.prunedDepth > 0 || this.skipped !== undefined;
    if (isOpen || this.nodeCount === 0) throw this.broken("it is cut off");
    return this.path[0].children[0];
  }

  private scan(): void {
    const { tag } = this;
    const { always } = this.pruning;
    let xml = "";
    let start = tag.at;
    let end = start;
    try {
      while (tag.next()) {
        if (!this.skipped && tag.opens && always?.has(tag.name)) {
          xml += decodeUtf8(tag.bytes, start, tag.tagStart);
          this.skipped = { name: tag.name, depth: tag.closes ? tag.depth : tag.depth - 1 };
        }
        end = tag.at;
        if (!this.skipped) continue;
        start = end;
        if (tag.depth > this.skipped.depth) continue;
        if (tag.name !== this.skipped.name) throw this.broken(UNOPENED);
        this.skipped = undefined;
      }
    } finally {
      // Even if the scanner throws, so that the error is that of the first fault.
      if (end > start) xml += decodeUtf8(tag.bytes, start, end);
      if (xml !== "") this.saxes.write(mend(xml));
    }
  }

  private fail(complaint: string): void {
    if (/clos(?:e|ing) tag/.test(complaint)) throw this.broken(UNOPENED);
    this.isGarbled = true;
  }

  private open(name: string): void {
    const parent = this.path[this.path.length - 1];
    if (this.path.length === 1 && this.nodeCount > 0) throw this.broken("it goes on after its end");
    const attributes = this.attributes.splice(0);
    if (this.prunedDepth > 0 || this.pruning.where?.(name, parent)) {
      this.prunedDepth++;
      this.isGarbled = false;
      return;
    }
    if (this.isGarbled) throw this.broken("a tag is garbled");
    this.nodeCount += 1 + attributes.length / 2;
    if (this.nodeCount > this.limits.maxXmlNodes) throw this.exceeded("maxXmlNodes");
    const element = new XmlElement(name, attributes, parent.text.length);
    if (parent.children.length === 0) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
    this.path.push(element);
  }

  private addText(text: string): void {
    if (this.prunedDepth === 0) this.path[this.path.length - 1].text += unescapeXml(text);
  }

  private close(): void {
    if (this.prunedDepth > 0) {
      this.prunedDepth--;
      return;
    }
    const element = this.path.pop();
    // An array that was pushed to has spare room; its copy has none.
    if (element && element.children.length > 1) element.children = element.children.slice();
  }

  private broken(why: string): Error {
    return corruptFile(`the part ${this.part} is not whole XML (${why})`);
  }

  private exceeded(limit: keyof Limits): Error {
    return limitExceeded(this.limits, limit, `The part ${this.part}`);
  }
}

export async function readTree(zip: ZipArchive, part: string, pruning?: Pruning): Promise<XmlElement> {
  const tree = new TreeParser(part, zip.context.limits, pruning);
  const pacer = zip.pacer();
  for await (const piece of asUtf8(zip.stream(part))) await tree.writePaced(piece, pacer);
  return tree.end();
}
