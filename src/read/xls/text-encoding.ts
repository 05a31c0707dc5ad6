import type { ReadContext } from "../reader.js";
import { checkedEncoding } from "../text/encoding.js";
import { codePageDecoder, type DecodeText, encodingDecoder } from "./code-pages.js";

const WESTERN = 1252;

/** How the text of a workbook older than Excel 97 is encoded: as the caller says, as the file says, or by a guess. */
export class TextEncoding {
  private readonly context: ReadContext;
  private known: DecodeText | undefined;
  private ofFonts: DecodeText | undefined;
  private readonly utf8 = new TextDecoder();
  private readonly western = codePageDecoder(WESTERN) as DecodeText;

  constructor(context: ReadContext) {
    this.context = context;
    if (context.encoding !== undefined) this.known = encodingDecoder(checkedEncoding(context.encoding));
  }

  declare(codePage: number): void {
    this.known ??= codePageDecoder(codePage);
  }

  /** The script of a font is the next best thing to a declared code page. */
  suggest(codePage: number | undefined): void {
    if (codePage) this.ofFonts ??= codePageDecoder(codePage);
  }

  decode(bytes: Uint8Array): string {
    if (this.known) return this.known(bytes);
    // Scripts that export a bare stream write whatever their strings hold, which is mostly UTF-8.
    const asUtf8 = this.utf8.decode(bytes);
    if (!asUtf8.includes("\uFFFD")) return asUtf8;
    if (this.ofFonts) return this.ofFonts(bytes);
    this.context.warn({
      code: "GUESSED_ENCODING",
      message:
        "The workbook names no known code page, and was read as windows-1252. If letters look wrong, set encoding.",
    });
    return this.western(bytes);
  }
}
