import { unescapeXml } from "../../read/xml/character-data.js";

/** An element as it was written, so that what is not changed can be handed on to the letter. */
export interface Slice {
  readonly xml: string;
  /** Without its prefix. */
  readonly name: string;
  /** "x:" or "" */
  readonly prefix: string;
  readonly startTag: string;
  readonly inner: string;
}

/** By name, with each value as written, in its quotes. */
export type Attributes = Map<string, string>;

const TAG = /<(\/?)([^\s/>!?]+)(?:[^>"']|"[^"]*"|'[^']*')*>|<!--.*?-->|<!\[CDATA\[.*?\]\]>/gs;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** The outermost elements of a part, or of what is inside an element. */
export function slicesOf(xml: string): Slice[] {
  const slices: Slice[] = [];
  let depth = 0;
  let start = 0;
  let startTag = "";
  for (const { 0: tag, 1: closes, 2: written, index } of xml.matchAll(TAG)) {
    if (!written) continue;
    if (!closes && depth++ === 0) [start, startTag] = [index, tag];
    if ((!closes && !tag.endsWith("/>")) || --depth > 0) continue;
    const nameStart = written.indexOf(":") + 1;
    slices.push({
      xml: xml.slice(start, index + tag.length),
      name: written.slice(nameStart),
      prefix: written.slice(0, nameStart),
      startTag,
      inner: closes ? xml.slice(start + startTag.length, index) : "",
    });
  }
  return slices;
}

export function attributesOf({ startTag }: Slice): Attributes {
  return new Map(Array.from(startTag.matchAll(ATTRIBUTE), ([, name, value]) => [name, value]));
}

export function attributeOf(slice: Slice | undefined, name: string): string | undefined {
  const written = slice && attributesOf(slice).get(name);
  return written && unescapeXml(written.slice(1, -1));
}

export function element(name: string, attributes: Attributes, inner: string): string {
  const start = name + Array.from(attributes, ([key, value]) => ` ${key}=${value}`).join("");
  return inner === "" ? `<${start}/>` : `<${start}>${inner}</${name}>`;
}
