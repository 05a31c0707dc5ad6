import { type ByteSource, piecesOf } from "../../model/byte-source.js";
import { throwIfAborted } from "../../model/errors.js";
import type { ReadContext } from "../reader.js";
import { checkedEncoding, decoderFor, knownEncoding, markedEncoding, unmarkedUtf16 } from "./encoding.js";

/** Enough of a file to tell its encoding or its delimiter by. */
const SAMPLE_BYTES = 1 << 16;
/** A few milliseconds of parsing. */
const PIECE_BYTES = 1 << 17;
const REPLACEMENT = "\uFFFD";
const LINE_FEED = 0x0a;
const LAST_ASCII = 0x7f;
/** Of the characters beyond ASCII in a file that is taken for UTF-8. */
const WHOLE_FOR_EACH_BROKEN = 4;

/** A file's bytes as text, in pieces. */
export class TextFile {
  private constructor(
    readonly source: ByteSource,
    readonly encoding: string,
    private readonly context: ReadContext,
  ) {}

  /**
   * A byte-order mark decides, then the `encoding` option, then valid UTF-8, then what the text declares, then a guess.
   * @param declared The charset that a page names for itself.
   */
  static async open(source: ByteSource, context: ReadContext, declared?: string): Promise<TextFile> {
    const head = await source.read(0, SAMPLE_BYTES);
    const encoding = statedEncoding(head, context) ?? (await detectEncoding(source, context, declared));
    return new TextFile(source, encoding, context);
  }

  async sample(): Promise<string> {
    return withoutMarks(decoderFor(this.encoding)(await this.source.read(0, SAMPLE_BYTES)));
  }

  /** Each piece comes with the share of the file that is done after it. */
  async *pieces(): AsyncGenerator<[text: string, share: number]> {
    const decode = decoderFor(this.encoding);
    let done = 0;
    for await (const bytes of piecesOf(this.source)) {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = bytes.subarray(at, at + PIECE_BYTES);
        const isFirst = done === 0;
        done += piece.length;
        const text = decode(piece) + (done === this.source.size ? decode() : "");
        if (text.includes(REPLACEMENT)) this.warnOfLostCharacters();
        yield [isFirst ? withoutMarks(text) : text, done / this.source.size];
      }
    }
  }

  async whole(): Promise<string> {
    let whole = "";
    for await (const [text] of this.pieces()) whole += text;
    return whole;
  }

  async *utf8Pieces(): AsyncGenerator<Uint8Array> {
    const encoder = new TextEncoder();
    for await (const [text] of this.pieces()) yield encoder.encode(text);
  }

  private warnOfLostCharacters(): void {
    const message = `Some characters cannot be read as ${this.encoding}, and show as ${REPLACEMENT}. If the file is in another encoding, set the encoding option.`;
    this.context.warn({ code: "GUESSED_ENCODING", message });
  }
}

/** The start of a file, decoded well enough to tell what kind of text it is, if any. */
export function peekText(head: Uint8Array, context: ReadContext): string {
  return withoutMarks(decoderFor(statedEncoding(head, context) ?? "utf-8")(head));
}

function statedEncoding(head: Uint8Array, { encoding }: ReadContext): string | undefined {
  const chosen = encoding === undefined ? undefined : checkedEncoding(encoding);
  return markedEncoding(head) ?? chosen ?? unmarkedUtf16(head);
}

/** A file that was read and saved again by a careless program has two marks. */
function withoutMarks(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

async function detectEncoding(source: ByteSource, context: ReadContext, declared = ""): Promise<string> {
  const sample = await sampleBeyondAscii(source, context);
  if (!sample || isMostlyUtf8(sample)) return "utf-8";
  const known = knownEncoding(declared);
  if (known && !known.startsWith("utf")) return known;
  const encoding = (await import("./guess-code-page.js")).guessCodePage(sample);
  const message = `The file is not UTF-8, and was read as ${encoding}, which is a guess. If its letters look wrong, set the encoding option.`;
  context.warn({ code: "GUESSED_ENCODING", message });
  return encoding;
}

/** The bytes from the first line that is not plain ASCII, which may come after a million that are. */
async function sampleBeyondAscii(source: ByteSource, { signal }: ReadContext): Promise<Uint8Array | undefined> {
  const decoder = new TextDecoder();
  let start = 0;
  for await (const piece of piecesOf(source)) {
    throwIfAborted(signal);
    const text = decoder.decode(piece);
    if (text.length !== piece.length || text.includes(REPLACEMENT)) {
      const first = piece.findIndex((byte) => byte > LAST_ASCII);
      const from = start + Math.max(piece.lastIndexOf(LINE_FEED, first) + 1, first - SAMPLE_BYTES / 2);
      return source.read(from, Math.min(source.size, from + SAMPLE_BYTES));
    }
    start += piece.length;
  }
  return undefined;
}

/** Text in a code page is valid UTF-8 only here and there, while a UTF-8 file may have a few broken characters. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  const decoder = new TextDecoder();
  const text = decoder.decode(sample, { stream: true }) + (sample.length < SAMPLE_BYTES ? decoder.decode() : "");
  const broken = text.split(REPLACEMENT).length - 1;
  const beyondAscii = text.replace(/[\0-\x7f]+/g, "").length;
  return broken * WHOLE_FOR_EACH_BROKEN <= beyondAscii - broken || isValidUtf8(sample);
}

/** Valid UTF-8 may hold replacement characters of its own, from an earlier conversion. */
function isValidUtf8(sample: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(sample, { stream: sample.length === SAMPLE_BYTES });
    return true;
  } catch {
    return false;
  }
}
