import { type Limits, limitExceeded } from "../../model/limits.js";
import type { ZipArchive } from "../zip/archive.js";
import { asUtf8 } from "./as-utf8.js";
import { XmlElement } from "./element.js";
import { type Attributes, localName, XmlParser } from "./parser.js";

export type { XmlElement };

/** About ten milliseconds of parsing. */
const PACED_BYTES = 1 << 16;

/** Says which elements to leave out of a tree, with all that is in them. They do not count as nodes. */
export type Pruning = (name: string, parent: XmlElement) => boolean;

export function without(...names: string[]): Pruning {
  const unwanted = new Set(names);
  return (name) => unwanted.has(name);
}

/** Grows a tree from UTF-8 that comes in pieces. `root` can be looked at while it grows. */
export class TreeParser {
  private readonly path = [new XmlElement("", [])];
  private readonly parser: XmlParser;
  private prunedDepth = 0;
  private nodeCount = 0;
  private byteCount = 0;

  /** @param part Names the XML in an error. */
  constructor(
    private readonly part: string,
    private readonly limits: Limits,
    private readonly isPruned?: Pruning,
  ) {
    this.parser = new XmlParser(part, limits, {
      open: (name, attributes) => this.open(localName(name), attributes),
      text: (text) => {
        if (this.prunedDepth === 0) this.path[this.path.length - 1].text += text;
      },
      close: () => this.close(),
    });
  }

  get root(): XmlElement {
    return this.path[0].children[0] ?? this.path[0];
  }

  write(bytes: Uint8Array): void {
    // A string in the tree keeps alive the whole piece that it was cut from, so every byte counts as kept.
    this.byteCount += bytes.length;
    if (this.byteCount > this.limits.maxTextLength) throw this.exceeded("maxTextLength");
    this.parser.write(bytes);
  }

  end(): XmlElement {
    this.parser.end();
    return this.root;
  }

  private open(name: string, attributes: Attributes): void {
    const parent = this.path[this.path.length - 1];
    if (this.prunedDepth > 0 || this.isPruned?.(name, parent)) {
      this.prunedDepth++;
      return;
    }
    const pairs: string[] = [];
    for (const key in attributes) pairs.push(key, attributes[key] ?? "");
    this.nodeCount += 1 + pairs.length / 2;
    if (this.nodeCount > this.limits.maxXmlNodes) throw this.exceeded("maxXmlNodes");
    // An array that was pushed to has room for 16 more items; its copy has none.
    const element = new XmlElement(name, pairs.slice());
    if (parent.children.length === 0) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
    this.path.push(element);
  }

  private close(): void {
    if (this.prunedDepth > 0) {
      this.prunedDepth--;
      return;
    }
    const element = this.path.pop();
    if (element && element.children.length > 1) element.children = element.children.slice();
  }

  private exceeded(limit: keyof Limits): Error {
    return limitExceeded(this.limits, limit, `The part ${this.part}`);
  }
}

export async function readTree(zip: ZipArchive, part: string, isPruned?: Pruning): Promise<XmlElement> {
  const tree = new TreeParser(part, zip.context.limits, isPruned);
  const pacer = zip.pacer();
  for await (const piece of asUtf8(zip.stream(part))) {
    for (let at = 0; at < piece.length; at += PACED_BYTES) {
      if (at > 0 && pacer.isDue()) await pacer.pause();
      tree.write(piece.subarray(at, at + PACED_BYTES));
    }
  }
  return tree.end();
}
