import { corruptFile } from "../../model/errors.js";
import { decodeBase64 } from "../text/base64.js";
import { decoderFor } from "../text/encoding.js";

export interface MimePart {
  /** "text/html" */
  readonly type: string;
  readonly charset: string | undefined;
  /** The last step of its address: "sheet001.htm". */
  readonly fileName: string | undefined;
  bytes(): Uint8Array;
}

const EQUALS = 0x3d;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const HEX_BYTE = /^[\da-f]{2}$/i;

/** The parts of a MIME message, or the message itself if it has no boundary. */
export function splitMime(bytes: Uint8Array): MimePart[] {
  // One character a byte, so that offsets hold for both.
  const text = decoderFor("windows-1252")(bytes);
  const boundary = /boundary=(?:"([^"\r\n]+)"|([^\s;]+))/i.exec(text.slice(0, endOfHeaders(text)));
  if (!boundary) return [partOf(text, bytes)];
  const marker = `\n--${boundary[1] ?? boundary[2]}`;
  const parts: MimePart[] = [];
  for (let at = text.indexOf(marker); !text.startsWith("--", at + marker.length); ) {
    const start = at + marker.length;
    at = at < 0 ? at : text.indexOf(marker, start);
    if (at < 0) throw corruptFile("its last part never ends, so it seems to be cut off");
    parts.push(partOf(text.slice(start, at), bytes.subarray(start, at)));
  }
  return parts;
}

function endOfHeaders(text: string): number {
  const blank = /\n\r?\n/.exec(text);
  return blank ? blank.index + blank[0].length : text.length;
}

function partOf(text: string, bytes: Uint8Array): MimePart {
  const start = endOfHeaders(text);
  const headers = text.slice(0, start);
  const header = (name: string): string | undefined =>
    new RegExp(`^Content-${name}:\\s*([^;\\r\\n]+)`, "im").exec(headers)?.[1].trim();
  const transfer = header("Transfer-Encoding")?.toLowerCase();
  return {
    type: header("Type")?.toLowerCase() ?? "",
    charset: /charset="?(?!us-ascii)([\w-]+)/i.exec(headers)?.[1],
    fileName: (header("Location") ?? header("ID"))?.split(/[/\\]/).at(-1),
    bytes() {
      if (transfer === "base64") return decodeBase64(text.slice(start));
      return transfer === "quoted-printable" ? unquoted(bytes.subarray(start)) : bytes.subarray(start);
    },
  };
}

/** `=3D` is a byte, and `=` at the end of a line joins it to the next. */
function unquoted(bytes: Uint8Array): Uint8Array {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digits = bytes[at] === EQUALS ? String.fromCharCode(bytes[at + 1], bytes[at + 2]) : "";
    if (digits !== "" && HEX_BYTE.test(digits)) {
      plain[length++] = Number.parseInt(digits, 16);
      at += 2;
    } else if (bytes[at] === EQUALS && bytes[at + 1] === LINE_FEED) at++;
    else if (bytes[at] === EQUALS && bytes[at + 1] === CARRIAGE_RETURN) at += 2;
    else plain[length++] = bytes[at];
  }
  return plain.subarray(0, length);
}
