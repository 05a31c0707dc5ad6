import { resolvePart } from "../../read/ooxml/relationships.js";
import type { PackageParts } from "./package-parts.js";
import { editTags, findTag, findTags, Tag } from "./tag.js";

export const CONTENT_TYPES = "[Content_Types].xml";
const LINKS_TYPE = "application/vnd.openxmlformats-package.relationships+xml";

export interface PartLink {
  readonly id: string;
  /** The last word of its type: "worksheet". */
  readonly type: string;
  /** Undefined for what is outside the package. */
  readonly part: string | undefined;
}

const folderOf = (part: string): string => part.slice(0, part.lastIndexOf("/") + 1);

/** @param part "" for the package's own. */
export function linksPartOf(part: string): string {
  return `${folderOf(part)}_rels/${part.slice(folderOf(part).length)}.rels`;
}

export function linksOf(parts: PackageParts, owner: string): PartLink[] {
  if (!parts.has(linksPartOf(owner))) return [];
  return findTags(parts.text(linksPartOf(owner)), "Relationship").map((link) => {
    const target = resolvePart(parts, folderOf(owner), link.get("Target") ?? "");
    const part = link.get("TargetMode") !== "External" && parts.has(target) ? target : undefined;
    return { id: link.get("Id") ?? "", type: link.get("Type")?.split("/").at(-1) ?? "", part };
  });
}

/** Old versions of LibreOffice give each part of links its type by name, so that a new one would have none. */
export function setLinks(parts: PackageParts, owner: string, xml: string): void {
  parts.set(linksPartOf(owner), xml);
  parts.update(CONTENT_TYPES, (old) =>
    editTags(old, "Types", (types) => {
      if (findTags(types.inner, "Default").some((type) => type.get("Extension")?.toLowerCase() === "rels")) return;
      types.inner = new Tag("Default").set("Extension", "rels").set("ContentType", LINKS_TYPE) + types.inner;
    }),
  );
}

export function linkedParts(parts: PackageParts, owner: string, type: string): string[] {
  return linksOf(parts, owner).flatMap((link) => (link.type === type && link.part) || []);
}

/** The parts that one leads to, and itself. */
export function partsUnder(parts: PackageParts, owner: string): Set<string> {
  const found = new Set([owner]);
  for (const part of found) for (const link of linksOf(parts, part)) if (link.part) found.add(link.part);
  return found;
}

/** Takes a link away, and with it the parts that nothing else leads to. */
export function unlink(parts: PackageParts, owner: string, id: string): void {
  const before = partsUnder(parts, "");
  parts.update(linksPartOf(owner), (xml) => editTags(xml, "Relationship", (link) => link.get("Id") !== id));
  const after = partsUnder(parts, "");
  for (const part of [...before].filter((one) => !after.has(one))) {
    // LibreOffice gives a part's links a type of their own.
    for (const name of [part, linksPartOf(part)]) {
      parts.set(name, null);
      parts.update(CONTENT_TYPES, (xml) => editTags(xml, "Override", (type) => !isTypeOf(type, name)));
    }
  }
}

/** Excel never writes a sheet's list of notes or threads empty. */
export function unlinkEmptyComments(parts: PackageParts, sheet: string): void {
  for (const { id, type, part } of linksOf(parts, sheet)) {
    const isList = part && (type === "comments" || type === "threadedComment");
    if (isList && !findTag(parts.text(part), "comment|threadedComment")) unlink(parts, sheet, id);
  }
}

/** Links a part from the workbook's, and gives the link's id. Strict files have addresses of their own for the types. */
export function linkFromWorkbook(parts: PackageParts, workbook: string, type: string, part: string): string {
  const id = freeLinkId(parts, workbook);
  parts.update(linksPartOf(workbook), (xml) => {
    const base = /[^"']*\/(?=(?:work|chart)sheet["'])/.exec(xml)?.[0];
    const target = part.startsWith(folderOf(workbook)) ? part.slice(folderOf(workbook).length) : `/${part}`;
    const link = new Tag("Relationship")
      .set("Id", id)
      .set("Type", base + type)
      .set("Target", target);
    return editTags(xml, "Relationships", (list) => (list.inner += link));
  });
  return id;
}

export function contentTypeOf(parts: PackageParts, part: string): string | undefined {
  return findTags(parts.text(CONTENT_TYPES), "Override")
    .find((type) => isTypeOf(type, part))
    ?.get("ContentType");
}

/** Adds a part under a free name like the one given, and gives that name. */
export function addPart(
  parts: PackageParts,
  like: string,
  content: string | Uint8Array,
  type: string | undefined,
): string {
  const numbered = (number: number): string => like.replace(/\d*(?=\.\w+$)/, String(number));
  const name = parts.has(like) ? firstFree(numbered, (one) => parts.has(one)) : like;
  parts.set(name, content);
  const override = type ? new Tag("Override").set("PartName", `/${name}`).set("ContentType", type) : "";
  parts.update(CONTENT_TYPES, (xml) =>
    editTags(xml, "Types", (types) => {
      types.edit("Override", (old) => !isTypeOf(old, name));
      types.inner += override;
    }),
  );
  return name;
}

export function freeLinkId(parts: PackageParts, owner: string): string {
  const ids = new Set(linksOf(parts, owner).map(({ id }) => id));
  return firstFree(
    (number) => `rId${number}`,
    (id) => ids.has(id),
  );
}

export function firstFree(nameOf: (number: number) => string, isTaken: (name: string) => boolean): string {
  for (let number = 1; ; number++) if (!isTaken(nameOf(number))) return nameOf(number);
}

function isTypeOf(override: Tag, part: string): boolean {
  return override.get("PartName")?.toLowerCase() === `/${part.toLowerCase()}`;
}
