export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** XML cannot hold most control characters, and would turn a carriage return into a line feed. */
const IN_TEXT = /[&<>\uFFFE\uFFFF]|[^\P{Cc}\t\n\x7f-\x9f]|_(?=x[\dA-F]{4})/giu;
const IN_ATTRIBUTE = new RegExp(`${IN_TEXT.source}|["\t\n]`, IN_TEXT.flags);

/** Office spells what XML cannot hold as `_x000D_`, so an underscore that looks like the start of that is spelt so too. */
function spell(character: string): string {
  return ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
}

export function escapeText(text: string): string {
  return text.replace(IN_TEXT, spell);
}

type AttributeValues = Readonly<Record<string, string | number | undefined>>;

/** An attribute that is undefined is left out. `content` is XML. */
export function element(name: string, attributes: AttributeValues = {}, content = ""): string {
  const spelt = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? "" : ` ${key}="${String(value).replace(IN_ATTRIBUTE, spell)}"`))
    .join("");
  return content === "" ? `<${name}${spelt}/>` : `<${name}${spelt}>${content}</${name}>`;
}

/** An element that says how many children it has. */
export function listElement(name: string, children: readonly string[]): string {
  return element(name, { count: children.length }, children.join(""));
}
