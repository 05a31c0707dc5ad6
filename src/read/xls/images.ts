import type { Picture } from "../../model/annotations.js";
import { joinBytes } from "../../model/byte-source.js";
import type { Fields } from "../biff/fields.js";
import { Art, artRecords } from "./office-art.js";

type StoredImage = Pick<Picture, "mediaType" | "bytes">;

/** By the type of a blip record. The others hold metafiles and bitmaps in forms that are no file as they stand. */
const MEDIA_TYPES: Readonly<Record<number, string | undefined>> = {
  61469: "image/jpeg",
  61470: "image/png",
  61481: "image/tiff",
  61482: "image/jpeg",
};
const ID_BYTES = 16;

/** The images of a workbook, which its sheets name by number. */
export class XlsImages {
  private readonly pieces: Uint8Array[] = [];
  private entries: Fields[] | undefined;

  /** The fields of an MsoDrawingGroup record. */
  add(piece: Uint8Array): void {
    this.pieces.push(piece);
  }

  /** From 1. */
  at(index: number): StoredImage {
    this.entries ??= [...artRecords(joinBytes(this.pieces))]
      .filter(({ type }) => type === Art.BlipEntry)
      .map(({ fields }) => fields);
    const entry = this.entries[index - 1];
    if (!entry) return {};
    entry.at = 0;
    const nameBytes = entry.skip(33).u8();
    const [blip] = artRecords(entry.take(entry.skip(2 + nameBytes).remaining));
    const mediaType = MEDIA_TYPES[blip?.type];
    if (!mediaType) return {};
    // An odd instance has two ids before the file, and a tag follows them.
    const file = blip.fields.take(blip.fields.skip(ID_BYTES * (1 + (blip.instance & 1)) + 1).remaining);
    return { mediaType, bytes: async () => file.slice() };
  }
}
