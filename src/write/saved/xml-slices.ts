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

/** @param changes Values that need no escaping. Undefined takes an attribute away. */
export function changed(slice: Slice, changes: Record<string, string | undefined>, inner = slice.inner): string {
  const attributes = attributesOf(slice);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) attributes.delete(name);
    else attributes.set(name, `"${value}"`);
  }
  return element(slice.prefix + slice.name, attributes, inner);
}

/** Replaces the elements of some names, at any depth. They must not lie inside their like. */
export function replaceElements(xml: string, names: string, replace: (slice: Slice) => string): string {
  const pattern = new RegExp(
    String.raw`<((?:\w+:)?(?:${names}))(?:\s(?:[^>"']|"[^"]*"|'[^']*')*?)?(?:/>|>.*?</\1>)`,
    "gs",
  );
  return xml.replace(pattern, (found) => replace(slicesOf(found)[0]));
}

/** Text as an element holds it. Office spells `_x0001_` what XML cannot hold. */
export function escapeText(text: string): string {
  const spelt = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .replace(/_(?=x[\dA-Fa-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, spelt)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}
