import type { ReadContext } from "../reader.js";
import { asUtf8 } from "../xml/as-utf8.js";
import { TreeParser, type XmlElement } from "../xml/tree.js";

/** The parts of a document: those of a zip, the same decrypted, or the one part that a flat file is. */
export interface Package {
  readonly context: ReadContext;
  readonly names: readonly string[];
  has(name: string): boolean;
  stream(name: string): AsyncIterable<Uint8Array>;
}

export const CONTENT = "content.xml";
export const MANIFEST = "META-INF/manifest.xml";

export async function readPart(parts: Package, name: string): Promise<XmlElement> {
  const tree = new TreeParser(name, parts.context.limits);
  for await (const piece of asUtf8(parts.stream(name))) tree.write(piece);
  return tree.end();
}
