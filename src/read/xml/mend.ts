const QUOTED = `(?:"[^"]*"|'[^']*')`;
/** A group that repeats without a bound overflows the stack. A tag with more attributes goes to saxes as it is. */
const REPEATED = "{0,10000}";
const NAME = String.raw`[A-Za-z_][\w.:-]*`;
const PLAIN_TAG = `${NAME}(?: +${NAME}=${QUOTED})${REPEATED} */?>|/${NAME}>`;

/** Instructions, comments, CDATA sections and declarations. These and tags end where `TagScanner` ends them. */
const NON_ELEMENT = new RegExp(
  String.raw`<(?:\?.*?(?:\?>|$)|!(?=-).*?(?:-->|$)|!\[.*?(?:\]\]>|$)|![^"'>[]*(?:${QUOTED}[^"'>[]*)${REPEATED})`,
  "gs",
);
const ODD_TAG = new RegExp(
  String.raw`<(?!${PLAIN_TAG})(/?)([^\0- />]*(?![^\0- />])[^"'>]*(?:${QUOTED}[^"'>]*)${REPEATED})>`,
  "g",
);
const PREFIX = /(<\/?)[^\s\0- />]*:(?!\/)/g;
const ATTRIBUTE = new RegExp(String.raw`\s*([^\s="']+)\s*=\s*(${QUOTED})`, "gy");
const ODD_IN_NAME = /^[^A-Za-z_]|[^\w.:-]/g;

/**
 * Rewrites whole tags and the text between them so that saxes, which is strict, passes over slips that lose nothing.
 * All that is not a tag is escaped, and so comes out of saxes as written, for `unescapeXml` to read as it does in cells.
 * Elements lose their prefixes, and a tag that cannot be read gets a "?" for saxes to complain of.
 *
 *   <x:a b$='1'>R&D<!-- -- --></a >  →  <a b_36_='1'>R&amp;D&lt;!-- -- --></a>
 */
export function mend(xml: string): string {
  return xml
    .replaceAll("&", "&amp;")
    .replace(NON_ELEMENT, (markup) => markup.replaceAll("<", "&lt;"))
    .replace(PREFIX, "$1")
    .replace(ODD_TAG, mendTag);
}

function mendTag(_: string, endSlash: string, inside: string): string {
  const [written] = inside.split(/[\s/]/, 1);
  const name = mendName(written.replace(/[\0- ].*/s, ""));
  if (endSlash) return `</${name}>`;
  const rest = inside.slice(written.length);
  const slash = rest.endsWith("/") ? "/" : "";
  let attributes = "";
  let length = 0;
  for (const [attribute, key, value] of rest.matchAll(ATTRIBUTE)) {
    attributes += ` ${mendName(key)}=${value}`;
    length += attribute.length;
  }
  const isGarbled = written === "" || rest.slice(length).trimStart() !== slash;
  return `<${name}${isGarbled ? " ?" : attributes}${slash}>`;
}

/** The names that readers look for are plain ASCII, so any other only has to stay distinct. */
function mendName(name: string): string {
  return name.replace(ODD_IN_NAME, (character) => `_${character.charCodeAt(0)}_`) || "_";
}
