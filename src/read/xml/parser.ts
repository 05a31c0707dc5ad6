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
const HARMLESS_FAULT = /undefined entity|disallowed character\.|duplicate attribute|XML declaration|character entity/;

/** Feeds UTF-8 to saxes, piece by piece. Faults in the XML become CORRUPT_FILE. */
export class XmlParser {
  private readonly parser = new SaxesParser<{ position: false; xmlns: false }>({ position: false, xmlns: false });
  private readonly decoder = new TextDecoder();

  /** @param part Names the XML in an error: "xl/workbook.xml". */
  constructor(part: string, limits: Limits, handler: XmlHandler) {
    let depth = 0;
    this.parser.on("opentag", ({ name, attributes }) => {
      if (++depth > limits.maxXmlDepth) throw limitExceeded(limits, "maxXmlDepth", `The part ${part}`);
      handler.open(name, attributes);
    });
    this.parser.on("closetag", ({ name }) => {
      depth--;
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
    this.parser.write(this.decoder.decode(bytes, { stream: true }));
  }

  end(): void {
    this.parser.close();
  }
}

/** "x:row" → "row" */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
