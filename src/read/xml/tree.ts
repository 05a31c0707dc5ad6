import { corruptFile } from "../../model/errors.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import type { Pacer } from "../../platform/pacer.js";
import { decodeUtf8 } from "../../platform/utf8.js";
import type { ZipArchive } from "../zip/archive.js";
import { asUtf8 } from "./as-utf8.js";
import { XmlElement } from "./element.js";
import { attributesOfTag, localName, nameOfTag } from "./start-tag.js";
import { TagScanner } from "./tag-scanner.js";

export type { XmlElement };

/** About ten milliseconds of parsing. */
const PACED_BYTES = 1 << 16;

/** Says which elements to leave out of a tree, with all that is in them. They do not count as nodes. */
export type Pruning = (name: string, parent: XmlElement) => boolean;

export function without(...names: string[]): Pruning {
  const unwanted = new Set(names);
  return (name) => unwanted.has(name);
}

/**
 * Grows a tree from UTF-8 that comes in pieces. `root` can be looked at while it grows.
 * XML that is not whole is a CORRUPT_FILE; slips that lose nothing, such as a bare "&", are passed over.
 */
export class TreeParser {
  private readonly tag: TagScanner;
  private readonly path = [new XmlElement("", [])];
  /** Of all open elements, pruned ones too. */
  private readonly openNames: number[] = [];
  private nodeCount = 0;
  private byteCount = 0;

  /** @param part Names the XML in an error. */
  constructor(
    private readonly part: string,
    private readonly limits: Limits,
    private readonly isPruned?: Pruning,
  ) {
    this.tag = new TagScanner(part, limits);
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
    if (this.openNames.length > 0 || this.nodeCount === 0) throw this.broken("it is cut off");
    return this.path[0].children[0];
  }

  private get isKeeping(): boolean {
    return this.openNames.length < this.path.length;
  }

  private scan(): void {
    const { tag, path, openNames } = this;
    while (tag.next()) {
      if (tag.textStart < tag.tagStart && this.isKeeping) path[path.length - 1].text += tag.text();
      if (tag.opens) {
        if (this.isKeeping) this.open(decodeUtf8(tag.bytes, tag.tagStart, tag.at));
        openNames.push(tag.name);
      }
      if (tag.closes) {
        if (this.isKeeping) this.close();
        if (openNames.pop() !== tag.name) throw this.broken("an element ends that never began");
      }
    }
  }

  private open(startTag: string): void {
    const parent = this.path[this.path.length - 1];
    if (this.path.length === 1 && this.nodeCount > 0) throw this.broken("it goes on after its end");
    const fullName = nameOfTag(startTag);
    const name = localName(fullName);
    if (this.isPruned?.(name, parent)) return;
    const attributes = attributesOfTag(startTag, fullName);
    if (!name || !attributes) throw this.broken("a tag is garbled");
    this.nodeCount += 1 + attributes.length / 2;
    if (this.nodeCount > this.limits.maxXmlNodes) throw this.exceeded("maxXmlNodes");
    const element = new XmlElement(name, attributes);
    if (parent.children.length === 0) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
    this.path.push(element);
  }

  private close(): void {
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

export async function readTree(zip: ZipArchive, part: string, isPruned?: Pruning): Promise<XmlElement> {
  const tree = new TreeParser(part, zip.context.limits, isPruned);
  const pacer = zip.pacer();
  for await (const piece of asUtf8(zip.stream(part))) await tree.writePaced(piece, pacer);
  return tree.end();
}
