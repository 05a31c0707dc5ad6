import { SaxesParser } from "saxes";
import { corruptFile } from "../../model/errors.js";
import { type Limits, limitExceeded } from "../../model/limits.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come as written, with their prefixes. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

/** Slips of real writers that cost nothing to pass over. An entity of a DOCTYPE is "undefined", and stays as written. */
const HARMLESS_FAULT =
  /undefined entity|disallowed character\.|duplicate attribute|XML declaration|character entity|outside of root|in char data|whitespace between/;
/** saxes gathers a tag or a text without bound, so it is fed in steps, and checked for progress after each. */
const STEP_BYTES = 1 << 18;

/** Feeds UTF-8 to saxes, piece by piece. Faults in the XML become CORRUPT_FILE. */
export class XmlParser {
  private readonly parser = new SaxesParser<{ position: false; xmlns: false }>({ position: false, xmlns: false });
  private readonly decoder = new TextDecoder();
  private readonly part: string;
  private readonly limits: Limits;
  private bytesSinceTag = 0;

  /** @param part Names the XML in an error: "xl/workbook.xml". */
  constructor(part: string, limits: Limits, handler: XmlHandler) {
    this.part = part;
    this.limits = limits;
    let depth = 0;
    this.parser.on("opentag", ({ name, attributes }) => {
      if (++depth > limits.maxXmlDepth) throw limitExceeded(limits, "maxXmlDepth", `The part ${part}`);
      this.bytesSinceTag = 0;
      handler.open(name, attributes);
    });
    this.parser.on("closetag", ({ name }) => {
      depth--;
      this.bytesSinceTag = 0;
      handler.close(name);
    });
    this.parser.on("text", (text) => handler.text(text));
    this.parser.on("cdata", (text) => handler.text(text));
    this.parser.on("error", (error) => {
      if (HARMLESS_FAULT.test(error.message)) return;
      throw corruptFile(`the part ${part} is not whole XML (${error.message.replace(/\.$/, "")})`, error);
    });
  }

  write(bytes: Uint8Array): void {
    const { limits } = this;
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      const step = bytes.subarray(at, at + STEP_BYTES);
      this.bytesSinceTag += step.length;
      this.parser.write(this.decoder.decode(step, { stream: true }));
      if (this.bytesSinceTag > limits.maxXmlTokenBytes) {
        throw limitExceeded(limits, "maxXmlTokenBytes", `The part ${this.part}`);
      }
    }
  }

  end(): void {
    this.parser.close();
  }
}

/** "x:row" → "row" */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
