import { unescapeXml } from "../../read/xml/character-data.js";
import { escapeXml } from "../xml.js";

const QUOTED = `(?:"[^"]*"|'[^']*')`;

const patterns = new Map<string, RegExp>();

function pattern(source: string, flags?: string): RegExp {
  const known = patterns.get(source) ?? new RegExp(source, flags);
  patterns.set(source, known);
  return known;
}

const attributePattern = (name: string): RegExp =>
  pattern(String.raw`^((?:\s+[^\s=]+\s*=\s*${QUOTED})*?)\s+(${name})\s*=\s*(${QUOTED})`);

const tagPattern = (names: string): RegExp =>
  pattern(String.raw`<((?:[\w.-]+:)?(?:${names}))((?:\s+[^\s=/>]+\s*=\s*${QUOTED})*)\s*(?:/>|>([^]*?)</\1\s*>)`, "g");

/** An element as it is written, so that all that is not changed stays as it was. */
export class Tag {
  constructor(
    readonly name: string,
    public attributes = "",
    public inner = "",
  ) {}

  get(name: string): string | undefined {
    const quoted = attributePattern(name).exec(this.attributes)?.[3];
    return quoted && unescapeXml(quoted.slice(1, -1));
  }

  flag(name: string): boolean {
    return /^(?:1|true)$/.test(this.get(name) ?? "");
  }

  /** Undefined takes the attribute away. */
  set(name: string, value: string | number | undefined): this {
    const found = attributePattern(name).exec(this.attributes);
    const written = value === undefined ? "" : ` ${found?.[2] ?? name}="${escapeXml(String(value))}"`;
    this.attributes = found ? found[1] + written + this.attributes.slice(found[0].length) : this.attributes + written;
    return this;
  }

  /** Changes an attribute, if it is there. */
  update(name: string, change: (value: string) => string | number | undefined): void {
    const before = this.get(name);
    const after = before === undefined ? before : change(before);
    if (after !== before) this.set(name, after);
  }

  get text(): string {
    return unescapeXml(this.inner);
  }

  set text(text: string) {
    if (text !== this.text) this.inner = escapeXml(text);
  }

  /** For elements within it. */
  edit(names: string, edit: TagEdit): void {
    this.inner = editTags(this.inner, names, edit);
  }

  toString(): string {
    const { name, attributes, inner } = this;
    return inner === "" ? `<${name}${attributes}/>` : `<${name}${attributes}>${inner}</${name}>`;
  }
}

/** Changes an element in place, or gives false to remove it. */
export type TagEdit = (tag: Tag) => unknown;

/** @param names Without a prefix, as in "f|formula". They must be of elements that do not hold their own kind. */
export function findTags(xml: string, names: string): Tag[] {
  return Array.from(xml.matchAll(tagPattern(names)), ([, name, attributes, inner]) => new Tag(name, attributes, inner));
}

export function findTag(xml: string, names: string): Tag | undefined {
  const [first] = xml.matchAll(tagPattern(names));
  return first && new Tag(first[1], first[2], first[3]);
}

export function editTags(xml: string, names: string, edit: TagEdit): string {
  return xml.replace(tagPattern(names), (whole, name: string, attributes: string, inner = "") => {
    const tag = new Tag(name, attributes, inner);
    if (edit(tag) === false) return "";
    return tag.attributes === attributes && tag.inner === inner ? whole : String(tag);
  });
}

/** For a list, such as `mergeCells`. Excel repairs a file in which one is empty, or has the wrong count. */
export function editList(xml: string, listName: string, itemName: string, edit: TagEdit): string {
  return editTags(xml, listName, (list) => {
    const before = list.inner;
    list.edit(itemName, edit);
    if (list.inner === before) return true;
    const count = findTags(list.inner, itemName).length;
    list.update("count", () => count);
    return count > 0;
  });
}
