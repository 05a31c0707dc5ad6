import { unescapeXml } from "./character-data.js";

const NAME_END = /[\s/>]/;
const ATTRIBUTE = /\s*([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const TAG_END = /\s*\/?>$/y;
const BREAK_OR_TAB = /\r\n|[\t\n\r]/g;

/** "x:row" → "row" */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** `<x:row r="1">` → "x:row" */
export function nameOfTag(tag: string): string {
  return tag.slice(1, tag.search(NAME_END));
}

/** The names and values that follow a tag's name, in turn. Undefined if anything else is in the tag. */
export function attributesOfTag(tag: string, name: string): string[] | undefined {
  const pairs: string[] = [];
  let at = 1 + name.length;
  for (;;) {
    TAG_END.lastIndex = at;
    // An array that was pushed to has room for 16 more items; its copy has none.
    if (TAG_END.test(tag)) return pairs.slice();
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(tag);
    if (!match) return undefined;
    at = ATTRIBUTE.lastIndex;
    pairs.push(match[1], unescapeXml((match[2] ?? match[3]).replace(BREAK_OR_TAB, " ")));
  }
}
