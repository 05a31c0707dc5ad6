import { cellRect } from "../../../model/address.js";
import { decodeBase64 } from "../../../read/text/base64.js";
import { checked, optional } from "../../../tools/parameters.js";
import { refusal } from "../../operation-error.js";
import { addPart } from "../../package/part-links.js";
import { element, RELATIONSHIPS } from "../../xml.js";
import { defineOperation } from "../definition.js";
import { RANGE } from "../operation-parameters.js";
import { draw, rectangle, type Size } from "./drawing.js";
import type { PictureOperation } from "./look-operation.js";
import { sizeParameter, wordsParameter } from "./look-parameters.js";
import { linkPart, openRange } from "./sheet-frame.js";

const MOST_PIXELS = 10_000;
const PNG_SIGNATURE = 0x89504e47;
const GIF_SIGNATURE = 0x47494638;
const JPEG_START = 0xffd8;
/** The markers that start a frame, and so say its size. */
const JPEG_FRAMES = [0xffc0, 0xffc1, 0xffc2];

type SizedImage = Size & { readonly type: string; readonly bytes: Uint8Array };

export const PICTURE = defineOperation<PictureOperation>({
  op: "picture",
  description: "Lays a picture over a sheet, from a cell.",
  parameters: {
    range: RANGE,
    image: checked(
      { type: "string", description: "A PNG, JPEG or GIF file as base64 or a data URL" },
      "base64, a data URL or bytes",
      (value) => typeof value === "string" || value instanceof Uint8Array,
    ),
    description: wordsParameter("What the picture shows"),
    width: optional(sizeParameter("In pixels for a picture", MOST_PIXELS)),
  },
  async apply(context, { range, image: given, description, width }) {
    const image = imageOf(given);
    if (!image?.width || !image.height) {
      throw refusal(
        "image must be a PNG, JPEG or GIF file as base64, a data URL or bytes. No path or address is opened.",
      );
    }
    const size = width ? { width, height: (image.height * width) / image.width } : image;
    const { editor, rect } = await openRange(context, range);
    const part = addPart(editor.parts, `xl/media/image1.${image.type}`, image.bytes, `image/${image.type}`);
    const content = (properties: string, drawing: string): string => {
      const id = linkPart(editor.parts, drawing, "image", part);
      const blip = element("a:blip", { "xmlns:r": RELATIONSHIPS, "r:embed": id });
      return (
        `<xdr:pic><xdr:nvPicPr>${properties}<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr></xdr:nvPicPr>` +
        `<xdr:blipFill>${blip}<a:stretch><a:fillRect/></a:stretch></xdr:blipFill>${rectangle(size)}</xdr:pic>`
      );
    };
    draw(editor, { kind: "Picture", description, rect: cellRect(rect.top, rect.left), size, content });
  },
});

/** By its bytes, whatever a data URL calls it. */
function imageOf(given: string | Uint8Array): SizedImage | undefined {
  try {
    const bytes = typeof given === "string" ? decodeBase64(given.replace(/^data:[^,]*;base64,/i, "")) : given;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const signature = view.getUint32(0);
    if (signature === PNG_SIGNATURE)
      return { type: "png", bytes, width: view.getUint32(16), height: view.getUint32(20) };
    if (signature === GIF_SIGNATURE)
      return { type: "gif", bytes, width: view.getUint16(6, true), height: view.getUint16(8, true) };
    if (view.getUint16(0) !== JPEG_START) return undefined;
    let at = 2;
    while (!JPEG_FRAMES.includes(view.getUint16(at))) at += 2 + view.getUint16(at + 2);
    return { type: "jpeg", bytes, width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
  } catch {
    // It is not base64, or ends before its size.
    return undefined;
  }
}
