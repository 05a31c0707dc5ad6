import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { mergePart } from "./three-way-merge.js";
import { attributesOf, slicesOf } from "./xml-slices.js";

const STRICT = "http://purl.oclc.org/ooxml/";
/** These list other parts, so they must have even what excelize adds by itself. */
const LISTS_PARTS = /\.rels$|^\[Content_Types\]\.xml$/i;

/**
 * Puts back, in the parts that excelize wrote anew, all that its calls did not change.
 * @param given The package that excelize opened, whose size has been checked.
 * @param resave Gives that package as excelize saves it when it has read some parts and changed nothing.
 */
export function keepUntouched(
  given: Uint8Array,
  saved: Uint8Array,
  resave: (parts: readonly string[]) => Uint8Array,
): Uint8Array {
  const [before, after] = [unzipSync(given), unzipSync(saved)];
  const isWritten = (name: string): boolean => !before[name] || !isSameBytes(before[name], after[name]);
  const written = Object.keys(after).filter((name) => /\.(?:xml|rels)$/i.test(name) && isWritten(name));
  const resaved = unzipSync(resave(written));
  const isStrict = strFromU8(before["_rels/.rels"] ?? new Uint8Array()).includes(STRICT);
  const textOf = (bytes: Uint8Array): string => (isStrict ? asStrict(strFromU8(bytes)) : strFromU8(bytes));
  for (const name of written) {
    if (isStrict) after[name] = strToU8(textOf(after[name]));
    if (!before[name] || !resaved[name]) continue;
    const [old, plain, now] = [before, resaved, after].map((parts) => textOf(parts[name]));
    const isAsBefore = LISTS_PARTS.test(name) ? entriesOf(old) === entriesOf(now) : plain === now;
    if (isAsBefore) after[name] = before[name];
    else if (plain !== old && !LISTS_PARTS.test(name)) after[name] = strToU8(mergePart(old, plain, now));
  }
  return zipSync(after, { level: 0 });
}

/** excelize gives the parts that it writes the ordinary namespaces, and leaves the others strict. */
function asStrict(xml: string): string {
  return xml
    .replace(
      /(?<==")http:\/\/schemas\.openxmlformats\.org\/(spreadsheetml|drawingml|officeDocument)\/2006\//g,
      `${STRICT}$1/`,
    )
    .replace(/(?<=\/relationships\/(?:extended|custom))-properties"/g, 'Properties"');
}

function entriesOf(list: string): string {
  const entries = slicesOf(slicesOf(list)[0]?.inner ?? "").map((entry) => [...attributesOf(entry)].sort().join());
  return entries.sort().join();
}

function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}
