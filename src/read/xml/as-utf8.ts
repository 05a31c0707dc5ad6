import { corruptFile } from "../../model/errors.js";
import { decodeUtf8 } from "../../platform/utf8.js";

const LONGEST_DECLARATION = 128;
const encoder = new TextEncoder();

/** Passes XML on as UTF-8, whatever encoding its first bytes show or declare. */
export async function* asUtf8(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | "none" | undefined;
  for await (const piece of pieces) {
    decoder ??= decoderFor(piece) ?? "none";
    yield decoder === "none" ? piece : encoder.encode(decoder.decode(piece, { stream: true }));
  }
}

/** Undefined for UTF-8. */
export function decoderFor(start: Uint8Array): TextDecoder | undefined {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return new TextDecoder("utf-16be");
  const declaration = decodeUtf8(start, 0, Math.min(start.length, LONGEST_DECLARATION));
  const label = /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(declaration)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  if (!label || /^utf/i.test(label)) return undefined;
  try {
    return new TextDecoder(label);
  } catch (error) {
    throw corruptFile(`its XML is in the unknown encoding ${label}`, error);
  }
}
