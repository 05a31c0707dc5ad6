import type { Picture } from "../../model/annotations.js";
import type { XmlElement } from "../xml/tree.js";
import type { ZipArchive } from "../zip/archive.js";
import { unescapeOffice } from "./escapes.js";
import type { Relationship, Relationships } from "./relationships.js";

/** A picture before it is known where it stands. */
export type Image = Omit<Picture, "row" | "column">;

const SUBTYPE_OF_EXTENSION = new Map([
  ["png", "png"],
  ["jpg", "jpeg"],
  ["jpeg", "jpeg"],
  ["jfif", "jpeg"],
  ["gif", "gif"],
  ["bmp", "bmp"],
  ["tif", "tiff"],
  ["tiff", "tiff"],
  ["webp", "webp"],
  ["svg", "svg+xml"],
  ["emf", "emf"],
  ["wmf", "wmf"],
]);

/** The image is inflated only when its bytes are asked for. */
export function imageOf(zip: ZipArchive, file: Relationship | undefined, alternativeText = ""): Image {
  const description = unescapeOffice(alternativeText).trim();
  const part = file?.isExternal === false ? file.target : undefined;
  const subtype = SUBTYPE_OF_EXTENSION.get(part?.split(".").at(-1)?.toLowerCase() ?? "");
  return {
    kind: "picture",
    ...(description && { description }),
    ...(subtype && { mediaType: `image/${subtype}` }),
    ...(part !== undefined && zip.has(part) && { bytes: () => zip.bytes(part) }),
  };
}

/** Reads a `<pic>`. Its name ("Picture 3") is made up by the program, and so is no description. */
export function readPicture(zip: ZipArchive, picture: XmlElement, related: Relationships): Image {
  const [properties] = picture.descendants("cNvPr");
  const [blip] = picture.descendants("blip");
  const description = properties?.attribute("descr") || properties?.attribute("title");
  return imageOf(zip, related.byId(blip?.attribute("embed")), description);
}
