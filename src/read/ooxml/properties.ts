import type { WorkbookProperties } from "../../model/workbook.js";
import { ignoreDamage, unlessDamaged } from "../damage.js";
import { readTree } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { unescapeOffice } from "./escapes.js";
import { readRelationships } from "./relationships.js";

const PROPERTY_OF_ELEMENT = new Map<string, keyof WorkbookProperties>([
  ["title", "title"],
  ["subject", "subject"],
  ["creator", "author"],
  ["keywords", "keywords"],
  ["description", "description"],
  ["category", "category"],
  ["lastModifiedBy", "lastModifiedBy"],
  ["created", "created"],
  ["modified", "modified"],
  ["Company", "company"],
  ["Application", "application"],
]);

/** The title, author and so on of any Office package. Damage to them is a warning. */
export async function readProperties(zip: ZipArchive): Promise<WorkbookProperties> {
  const related = await readRelationships(zip, "").catch(ignoreDamage);
  const parts = [
    [...(related?.parts("core-properties") ?? []), "docProps/core.xml"],
    [...(related?.parts("extended-properties") ?? []), "docProps/app.xml"],
  ].flatMap((names) => names.find((name) => zip.has(name)) ?? []);

  const properties: { -readonly [Key in keyof WorkbookProperties]: string } = {};
  for (const part of parts) {
    const root = await unlessDamaged("The document properties", zip.context.warn, () => readTree(zip, part));
    for (const { name, text } of root?.children ?? []) {
      const key = PROPERTY_OF_ELEMENT.get(name);
      if (key && text.trim() !== "") properties[key] = unescapeOffice(text).trim();
    }
  }
  return properties;
}
