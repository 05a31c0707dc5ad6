import { Tokenizer } from "htmlparser2";
import { type Limits, limitExceeded } from "../../model/limits.js";

export type Attributes = ReadonlyMap<string, string>;

/** Names are in lower case. */
export interface HtmlHandler {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

const NO_ATTRIBUTES: Attributes = new Map();

/**
 * Reports tags and text as they are written. htmlparser2's own parser keeps a stack of open elements, which grows
 * with every row of an export that never closes its `<font>` and `<td>` tags, so only its tokenizer is used.
 */
export class HtmlTokens {
  private readonly tokenizer: Tokenizer;
  /** The text from `offset` on. All before `done` has been reported. */
  private buffer = "";
  private offset = 0;
  private done = 0;

  constructor(
    handler: HtmlHandler,
    private readonly limits: Limits,
  ) {
    let name = "";
    let attributes: Map<string, string> | undefined;
    let attribute = "";
    let value = "";
    const open = (end: number): void => {
      this.done = end;
      handler.open(name, attributes ?? NO_ATTRIBUTES);
      attributes = undefined;
    };
    const pass = (_: number, end: number): void => void this.cut(end, end);
    this.tokenizer = new Tokenizer(
      {},
      {
        onopentagname: (start, end) => (name = this.cut(start, end, false).toLowerCase()),
        onattribname: (start, end) => (attribute = this.cut(start, end, false).toLowerCase()),
        onattribdata: (start, end) => (value += this.cut(start, end, false)),
        onattribentity: (codePoint) => (value += String.fromCodePoint(codePoint)),
        onattribend() {
          attributes ??= new Map();
          attributes.set(attribute, value);
          value = "";
        },
        onopentagend: open,
        onselfclosingtag: open,
        onclosetag: (start, end) => handler.close(this.cut(start, end).toLowerCase()),
        ontext: (start, end) => handler.text(this.cut(start, end)),
        ontextentity: (codePoint) => handler.text(String.fromCodePoint(codePoint)),
        oncdata: (start, end, endLength) => handler.text(this.cut(start, end - endLength)),
        oncomment: pass,
        ondeclaration: pass,
        onprocessinginstruction: pass,
        onend() {},
      },
    );
  }

  write(piece: string): void {
    const { limits } = this;
    const pending = this.buffer.slice(this.done - this.offset);
    if (pending.length > limits.maxXmlTokenBytes) throw limitExceeded(limits, "maxXmlTokenBytes", "The page");
    this.buffer = pending + piece;
    this.offset = this.done;
    this.tokenizer.write(piece);
  }

  end(): void {
    this.tokenizer.end();
  }

  private cut(start: number, end: number, isDone = true): string {
    if (isDone) this.done = Math.max(this.done, end);
    return this.buffer.slice(start - this.offset, end - this.offset);
  }
}
