export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** XML cannot hold most control characters, and would turn a carriage return into a line feed. */
const NOT_IN_TEXT = /[\uFFFE\uFFFF]|[^\P{Cc}\t\n\x7f-\x9f]|_(?=x[\dA-F]{4})/giu;
const NOT_IN_ATTRIBUTES = new RegExp(`${NOT_IN_TEXT.source}|[\t\n]`, NOT_IN_TEXT.flags);

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Office spells what XML cannot hold as `_x000D_`, so an underscore that looks like the start of that is spelt so too. */
export function escapeOffice(text: string, special = NOT_IN_TEXT): string {
  return text.replace(special, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
}

/** A user's text, as the content of an element. */
export function escapeText(text: string): string {
  return escapeXml(escapeOffice(text));
}

/** A user's text for an attribute, in which XML would turn a line break into a space. */
export function escapeName(text: string): string {
  return escapeOffice(text, NOT_IN_ATTRIBUTES);
}

export type AttributeList = Readonly<Record<string, string | number | undefined>>;

/** An attribute that is undefined is left out. `content` is XML. */
export function element(name: string, attributes: AttributeList = {}, content = ""): string {
  const spelt = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? "" : ` ${key}="${escapeXml(String(value))}"`))
    .join("");
  return content === "" ? `<${name}${spelt}/>` : `<${name}${spelt}>${content}</${name}>`;
}

/** @param colour "#RRGGBB" */
export function colourElement(name: string, colour: string): string {
  return element(name, { rgb: `FF${colour.slice(1).toUpperCase()}` });
}

/** An element that says how many children it has. */
export function listElement(name: string, children: readonly string[]): string {
  return element(name, { count: children.length }, children.join(""));
}
