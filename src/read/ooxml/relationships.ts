import { ignoreDamage } from "../damage.js";
import { readTree } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";

export interface Relationship {
  readonly id: string;
  /** The last word of the type's URI, which is the same in strict and transitional files: "worksheet". */
  readonly type: string;
  /** A part's name in the zip, or an external address as written. */
  readonly target: string;
  /** The target as written, which is what a link needs even where its writer did not mark it as external. */
  readonly written: string;
  readonly isExternal: boolean;
}

/** What one part of an Office package points to. */
export class Relationships {
  readonly list: readonly Relationship[];
  private readonly index: ReadonlyMap<string, Relationship>;

  constructor(list: readonly Relationship[]) {
    this.list = list;
    this.index = new Map(list.map((relationship) => [relationship.id, relationship]));
  }

  byId(id: string | undefined): Relationship | undefined {
    return this.index.get(id ?? "");
  }

  /** The parts of a type that are inside the package. */
  parts(type: string): string[] {
    return this.list.filter((each) => each.type === type && !each.isExternal).map((each) => each.target);
  }
}

/** @param part "" for the package's own. */
export async function readRelationships(zip: ZipArchive, part: string): Promise<Relationships> {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const name = `${folder}_rels/${part.slice(folder.length)}.rels`;
  if (!zip.has(name)) return new Relationships([]);
  const list = await zip.pacer().map((await readTree(zip, name)).all("Relationship"), (element) => {
    const target = element.attribute("Target") ?? "";
    const type = element.attribute("Type") ?? "";
    const isExternal = element.attribute("TargetMode") === "External" || target.startsWith("#");
    return {
      id: element.attribute("Id") ?? "",
      type: type.slice(type.lastIndexOf("/") + 1),
      target: isExternal ? target : resolvePart(zip, folder, target),
      written: target,
      isExternal,
    };
  });
  return new Relationships(list);
}

export function resolvePart(zip: Pick<ZipArchive, "has">, folder: string, target: string): string {
  const path = target.replaceAll("\\", "/");
  const steps: string[] = [];
  for (const step of (path.startsWith("/") ? path : folder + path).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  const name = steps.join("/");
  return zip.has(name) ? name : name.replaceAll("%20", " ");
}

/** The package's main part: a workbook, but also a Word document's text. */
export async function findMainPart(zip: ZipArchive): Promise<string | undefined> {
  const declared = (await readRelationships(zip, "").catch(ignoreDamage))?.parts("officeDocument") ?? [];
  return [...declared, "xl/workbook.xml", "xl/workbook.bin"].find((part) => zip.has(part));
}

/** A part of the workbook, by its relationship or else at the path where Excel would put it. */
export function findPart(zip: ZipArchive, related: Relationships, type: string, usualPath: string): string | undefined {
  return [...related.parts(type), usualPath].find((part) => zip.has(part));
}
