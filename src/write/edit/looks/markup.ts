import { refusal } from "../../operation-error.js";
import { editTags, type Tag } from "../../package/tag.js";
import type { AttributeList } from "../../xml.js";

export const DRAWING_NAMESPACE = "http://schemas.openxmlformats.org/drawingml/2006";

const ANY_TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?:"[^"]*"|'[^']*'|[^>"'])*>/g;

/** An attribute that is undefined stays as it is. */
export function withAttributes(tag: Tag, attributes: AttributeList): Tag {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) tag.set(name, value);
  return tag;
}

/** Adds to a part's root the namespaces that it lacks, and children at its end. All else stays as it is written. */
export function extended(xml: string, root: string, namespaces: AttributeList, children = ""): string {
  return editTags(xml, root, (tag) => {
    for (const [name, value] of Object.entries(namespaces)) if (!tag.get(name)) tag.set(name, value);
    tag.inner += children;
  });
}

/**
 * Puts `content` among an element's children where the schema wants one of its name: before any that it has.
 * @param order The schema's sequence.
 */
export function insertChild(parent: Tag, name: string, content: string, order: readonly string[]): void {
  const later = order.slice(order.indexOf(name));
  let depth = 0;
  let at = parent.inner.length;
  for (const { 0: tag, 1: closes, 2: found, index } of parent.inner.matchAll(ANY_TAG)) {
    if (depth === 0 && later.includes(found)) {
      at = index;
      break;
    }
    if (!tag.endsWith("/>")) depth += closes ? -1 : 1;
  }
  parent.inner = parent.inner.slice(0, at) + content + parent.inner.slice(at);
}

/** As `insertChild`, in the place of the child that has the name. Nothing deeper may have it. */
export function replaceChild(parent: Tag, name: string, content: string, order: readonly string[]): void {
  parent.edit(name, () => false);
  insertChild(parent, name, content, order);
}

/** The strict variant of xlsx has other names for parts and for the sides of a border. */
export function refuseStrict(xml: string): void {
  if (/xmlns=["']http:\/\/purl\.oclc\.org\/ooxml\//.test(xml)) {
    throw refusal("This cannot be added to a Strict Open XML workbook. Save it as an ordinary xlsx file first.");
  }
}

/** The greatest of the numbers that a pattern's first group finds, or `least`. */
export function greatest(xml: string, pattern: RegExp, least = 0): number {
  return [...xml.matchAll(pattern)].reduce((most, match) => Math.max(most, Number(match[1])), least);
}
