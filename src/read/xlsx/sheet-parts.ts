import { corruptFile } from "../../model/errors.js";
import { ignoreDamage } from "../damage.js";
import { Relationships, readRelationships } from "../ooxml/relationships.js";
import { SheetLocations } from "../ooxml/sheet-locations.js";
import type { XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";

export interface SharedParts {
  readonly related: Relationships;
  readonly sheetParts: SheetLocations;
}

/** @param ids By sheet index, the relationship that leads to its part. */
export async function locateSheets(
  zip: ZipArchive,
  mainPart: string,
  ids: readonly (string | undefined)[],
): Promise<SharedParts> {
  const related = await readRelationships(zip, mainPart).catch(ignoreDamage);
  if (related?.list.length) return { related, sheetParts: SheetLocations.linked(zip, related, ids) };
  return { related: new Relationships([]), sheetParts: new SheetLocations(zip, ids, partsInOrder(zip, ids.length)) };
}

/** Excel numbers the parts in the order of the tabs. Not every writer does, so this is a last resort, and is told. */
function partsInOrder(zip: ZipArchive, count: number): string[] {
  const partAt = (index: number): string => `xl/worksheets/sheet${index + 1}.xml`;
  const parts = Array.from({ length: count }, (_, index) => partAt(index));
  if (!parts.every((part) => zip.has(part)) || zip.has(partAt(count))) {
    throw corruptFile("the list of where its sheets are stored cannot be read");
  }
  const message =
    "The list of where the sheets are stored could not be read, so they were matched to their names by order.";
  zip.context.warn({ code: "DAMAGED_PART", message });
  return parts;
}

/** Some writers give every sheet a relationship to a drawing that the sheet never names and that does not exist. */
export function withoutLeftovers(zip: ZipArchive, related: Relationships, worksheet: XmlElement): Relationships {
  const named = new Set(worksheet.children.map((element) => element.attribute("id")));
  const isDrawing = (type: string): boolean => type === "drawing" || type === "vmlDrawing";
  return new Relationships(
    related.list.filter(({ id, type, target }) => !isDrawing(type) || named.has(id) || zip.has(target)),
  );
}
