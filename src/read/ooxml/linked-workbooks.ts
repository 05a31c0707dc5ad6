import { ignoreDamage } from "../damage.js";
import type { XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { type Relationships, readRelationships } from "./relationships.js";

/** The paths of the workbooks that formulas call [1], [2] and so on; "" for one that the file does not give. */
export async function readLinkedWorkbooks(
  zip: ZipArchive,
  workbook: XmlElement,
  related: Relationships,
): Promise<string[]> {
  const paths: string[] = [];
  for (const link of workbook.all("externalReferences", "externalReference")) {
    const part = related.byId(link.attribute("id"))?.target;
    const targets = part ? await readRelationships(zip, part).catch(ignoreDamage) : undefined;
    paths.push(targets?.list[0]?.written ?? "");
  }
  return paths;
}
