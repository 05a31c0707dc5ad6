import { zipSync } from "fflate";
import { bytesSource } from "../../model/byte-source.js";
import { corruptFile } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import { checkHeap } from "../../platform/heap.js";
import type { ReadContext } from "../../read/reader.js";
import { decoderFor } from "../../read/xml/as-utf8.js";
import { ZipArchive } from "../../read/zip/archive.js";
import { escapeXml } from "../xml.js";
import { WorksheetXml } from "./worksheet-xml.js";

type Content = Uint8Array | string | WorksheetXml;

/** What a byte of a sheet takes on the heap, once it is text that is cut into cells and joined again. */
const HEAP_FOR_EACH_BYTE = 10;

/** A package's parts in memory, by name in any letter case, to change. */
export class PackageParts {
  private readonly parts = new Map<string, { name: string; content: Content }>();

  private constructor() {}

  static async open(bytes: Uint8Array, context: ReadContext): Promise<PackageParts> {
    const zip = await ZipArchive.open(bytesSource(bytes), context);
    const opened = new PackageParts();
    let size = 0;
    for (const name of zip.names.filter((one) => !one.endsWith("/"))) {
      const content = await zip.bytes(name);
      size += content.length;
      if (size > context.limits.maxInflatedBytes) throw limitExceeded(context.limits, "maxInflatedBytes", "The file");
      opened.parts.set(name.toLowerCase(), { name, content });
    }
    return opened;
  }

  get names(): string[] {
    return Array.from(this.parts.values(), ({ name }) => name);
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  bytes(name: string): Uint8Array {
    const content = this.content(name);
    return content instanceof Uint8Array ? content : new TextEncoder().encode(String(content));
  }

  text(name: string): string {
    const content = this.content(name);
    if (!(content instanceof Uint8Array)) return String(content);
    checkHeap(2 * content.length);
    const decoder = decoderFor(content);
    const xml = (decoder ?? new TextDecoder()).decode(content);
    return plainXml(decoder ? xml.replace(/^(<\?xml[^>]*encoding=["'])[^"']*/, "$1UTF-8") : xml);
  }

  /** A sheet to change. */
  worksheet(name: string): WorksheetXml {
    const content = this.content(name);
    if (!(content instanceof WorksheetXml)) checkHeap(content.length * HEAP_FOR_EACH_BYTE);
    const sheet = content instanceof WorksheetXml ? content : new WorksheetXml(this.text(name), name);
    this.set(name, sheet);
    return sheet;
  }

  /** Null removes the part. */
  set(name: string, content: Content | null): void {
    const key = name.toLowerCase();
    if (content === null) this.parts.delete(key);
    else this.parts.set(key, { name: this.parts.get(key)?.name ?? name, content });
  }

  /** Passes over a part that is not there. */
  update(name: string, change: (xml: string) => string): void {
    if (!this.has(name)) return;
    const before = this.text(name);
    const after = change(before);
    if (after !== before) this.set(name, after);
  }

  /** @param level 0 for a package that is only read again. */
  pack(level: 0 | 6 = 0): Uint8Array {
    return zipSync(Object.fromEntries(this.names.map((name) => [name, this.bytes(name)])), { level });
  }

  private content(name: string): Content {
    const part = this.parts.get(name.toLowerCase());
    if (!part) throw corruptFile(`the part ${name} is missing`);
    return part.content;
  }
}

/** The same XML without comments, CDATA or a prefix for SpreadsheetML, so that what we add needs none. */
function plainXml(xml: string): string {
  const plain = xml.replace(/<!--.*?-->|<!\[CDATA\[(.*?)\]\]>/gs, (_, data = "") => escapeXml(data));
  const [root = "", prefix] = /<(\w+):\w+\s[^>]*>/y.exec(plain.slice(Math.max(0, plain.search(/<\w/)))) ?? [];
  const space = prefix && new RegExp(`xmlns:${prefix}=(["'][^"']*/spreadsheetml/(?:2006/)?main["'])`).exec(root);
  if (!space) return plain;
  const declared = root.replace(/\sxmlns=(?:"[^"]*"|'[^']*')/, "").replace(space[0], `xmlns=${space[1]} ${space[0]}`);
  return plain.replace(root, () => declared).replace(new RegExp(`(</?)${prefix}:`, "g"), "$1");
}
