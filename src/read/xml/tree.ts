import type { ZipArchive } from "../zip/archive.js";
import { asUtf8 } from "./as-utf8.js";
import { type Attributes, localName, type XmlHandler, XmlParser } from "./parser.js";

/** An element of a part that is small enough to hold whole. Writers choose their own prefixes, so names have none. */
export class XmlElement {
  readonly name: string;
  readonly children: XmlElement[] = [];
  /** The text directly inside it. */
  text = "";
  private readonly attributes: Attributes;

  constructor(name: string, attributes: Attributes) {
    this.name = name;
    this.attributes = attributes;
  }

  /** The attribute without a prefix, or else the one with any: "id" finds `r:id`. */
  attribute(name: string): string | undefined {
    const exact = this.attributes[name];
    if (exact !== undefined) return exact;
    for (const key in this.attributes) {
      if (localName(key) === name && !key.startsWith("xmlns:")) return this.attributes[key];
    }
    return undefined;
  }

  number(name: string): number | undefined {
    const value = Number.parseFloat(this.attribute(name) ?? "");
    return Number.isFinite(value) ? value : undefined;
  }

  flag(name: string, otherwise = false): boolean {
    const value = this.attribute(name);
    return value ? value === "1" || value.toLowerCase() === "true" : otherwise;
  }

  /** The first element down a path of names. */
  child(...path: string[]): XmlElement | undefined {
    return path.reduce<XmlElement | undefined>((at, name) => at?.children.find((next) => next.name === name), this);
  }

  /** All elements down a path of names. */
  all(...path: string[]): XmlElement[] {
    return path.reduce<XmlElement[]>(
      (found, name) => found.flatMap((at) => at.children.filter((next) => next.name === name)),
      [this],
    );
  }

  /** All elements of a name at any depth, in document order. */
  descendants(name: string, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (child.name === name) found.push(child);
      child.descendants(name, found);
    }
    return found;
  }
}

/** Grows a tree from a parser's events. `root` can be looked at while it grows. */
export class TreeBuilder implements XmlHandler {
  private readonly path = [new XmlElement("", {})];

  get root(): XmlElement {
    return this.path[0].children[0] ?? this.path[0];
  }

  open(name: string, attributes: Attributes): void {
    const element = new XmlElement(localName(name), attributes);
    this.path[this.path.length - 1].children.push(element);
    this.path.push(element);
  }

  text(text: string): void {
    this.path[this.path.length - 1].text += text;
  }

  close(): void {
    this.path.pop();
  }
}

export async function readTree(zip: ZipArchive, part: string): Promise<XmlElement> {
  const tree = new TreeBuilder();
  const parser = new XmlParser(part, zip.context.limits, tree);
  for await (const piece of asUtf8(zip.stream(part))) parser.write(piece);
  parser.end();
  return tree.root;
}
