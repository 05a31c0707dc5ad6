import { type Image, imageOf, readPicture } from "../ooxml/picture.js";
import { type Relationship, type Relationships, readRelationships } from "../ooxml/relationships.js";
import { readTree, without, type XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";

/** What a cell really holds when, for the sake of old versions, it is saved as #VALUE!. */
export type RichValue = Image | { readonly kind: "text" | "error"; readonly text: string };

/** By the `errorType` of a rich value. */
const NEWER_ERRORS = new Map([
  ["8", "#SPILL!"],
  ["9", "#CONNECT!"],
  ["10", "#BLOCKED!"],
  ["11", "#UNKNOWN!"],
  ["12", "#FIELD!"],
  ["13", "#CALC!"],
  ["14", "#BUSY!"],
]);

/**
 * Excel's pictures in cells, stocks and places, and newer errors, by a cell's `vm` less one.
 *
 *   vm → valueMetadata → futureMetadata → a rich value, whose structure names its fields → richValueRel → the image
 */
export async function readRichValues(zip: ZipArchive, related: Relationships): Promise<(RichValue | undefined)[]> {
  const parts = ["sheetMetadata", "rdRichValue", "rdRichValueStructure"].map((type) => related.parts(type)[0]);
  if (!parts.every(Boolean)) return [];
  const metadata = await readTree(zip, parts[0]);
  const values = (await readTree(zip, parts[1])).all("rv");
  const structures = (await readTree(zip, parts[2])).all("s");
  const places = structures.map((structure) => new Map(structure.all("k").map((key, at) => [key.attribute("n"), at])));
  const fields = values.map((value) => value.all("v"));
  const files = await readImageFiles(zip, related.parts("richValueRel")[0]);

  const richValue = (index: number): RichValue | undefined => {
    const structureOf = (at: number): number => values[at]?.number("s") ?? -1;
    const field = (name: string, at = index): string | undefined =>
      fields[at]?.[places[structureOf(at)]?.get(name) ?? -1]?.text;
    const type = structures[structureOf(index)]?.attribute("t");
    if (type === "_localImage" || type === "_webimage") {
      return imageOf(zip, files[Number(field("_rvRel:LocalImageIdentifier"))], field("Text"));
    }
    const error = type === "_error" && NEWER_ERRORS.get(field("errorType") ?? "");
    if (error) return { kind: "error", text: error };
    // A stock or a place points to another value, which has its name.
    const text = field("_DisplayString") ?? field("_DisplayString", Number(field("%cvi")));
    return text ? { kind: "text", text } : undefined;
  };

  const types = metadata.all("metadataTypes", "metadataType").map((type) => type.attribute("name"));
  const isRich = (element: XmlElement): boolean => element.attribute("name") === "XLRICHVALUE";
  const blocks = metadata.all("futureMetadata").find(isRich)?.all("bk") ?? [];
  const byBlock = blocks.map((block) => richValue(block.descendants("rvb")[0]?.number("i") ?? -1));
  return metadata.all("valueMetadata", "bk").map((block) => {
    const record = block.all("rc").find((each) => types[(each.number("t") ?? 0) - 1] === "XLRICHVALUE");
    return byBlock[record?.number("v") ?? -1];
  });
}

async function readImageFiles(zip: ZipArchive, part: string | undefined): Promise<(Relationship | undefined)[]> {
  if (!part) return [];
  const related = await readRelationships(zip, part);
  return (await readTree(zip, part)).all("rel").map((element) => related.byId(element.attribute("id")));
}

/** WPS Office's pictures in cells, by the name that a cell gives to its function DISPIMG. */
export async function readNamedImages(zip: ZipArchive, part: string): Promise<Map<string | undefined, Image>> {
  const related = await readRelationships(zip, part);
  const pictures = (await readTree(zip, part, without("spPr"))).all("cellImage");
  return new Map(
    pictures.map((picture) => [picture.descendants("cNvPr")[0]?.attribute("name"), readPicture(zip, picture, related)]),
  );
}
