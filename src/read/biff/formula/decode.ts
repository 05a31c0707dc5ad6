import { isDamage } from "../../damage.js";
import { Fields } from "../fields.js";
import { FUNCTIONS } from "./functions.js";
import { Operands, type Viewpoint } from "./operands.js";
import { type BiffVersion, known, Ptg, type TokenLookups, type Tokens, undecodable } from "./tokens.js";

export interface DecodedFormula {
  /** In A1 notation, without "=". */
  readonly text: string;
  /** Where the tokens hold rows that change when the formula is copied down. */
  readonly movingRows: readonly number[];
}

/** From Ptg.Add to Ptg.Range. The space is the intersection of two ranges. */
const OPERATORS = ["+", "-", "*", "/", "^", "&", "<", "<=", "=", ">=", ">", "<>", " ", ",", ":"];
const Attr = { Choose: 0x04, Sum: 0x10, Space: 0x40 } as const;
/** A call of this function has the name of the real one as its first argument. */
const NAMED_FUNCTION = 255;
/** Excel allows 8,192 characters. A token of five bytes can name a long name, so damage could give far more. */
const LONGEST_FORMULA = 16_384;
/** As the format allows. */
const MOST_TOKEN_BYTES = 16_384;

/** Undefined for tokens that are damaged or of a kind that has no A1 spelling here, such as macro commands. */
export function decodeFormula(tokens: Tokens, lookups: TokenLookups, viewpoint: Viewpoint): DecodedFormula | undefined {
  try {
    return new Decoder(tokens, lookups, viewpoint).run();
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
}

/** What a name, a validation or a chart refers to. */
export function decodeAt(tokens: Tokens, lookups: TokenLookups, cell = { row: 1, column: 1 }): string | undefined {
  return decodeFormula(tokens, lookups, { origin: cell, cell, isShared: true })?.text;
}

/**
 * Runs the tokens on a stack of texts. Brackets are tokens too, so precedence plays no part.
 *
 *   A1 2 + () B1 *   →   (A1+2)*B1
 */
class Decoder {
  private readonly fields: Fields;
  private readonly extra: Fields;
  private readonly operands: Operands;
  private readonly version: BiffVersion;
  private readonly stack: string[] = [];
  /** The spaces and line breaks typed before the next token, its opening bracket and its closing bracket. */
  private readonly spaces = ["", "", ""];

  constructor({ bytes, size }: Tokens, lookups: TokenLookups, viewpoint: Viewpoint) {
    if (size > Math.min(bytes.length, MOST_TOKEN_BYTES)) throw undecodable();
    this.fields = new Fields(bytes, 0, size);
    this.extra = new Fields(bytes, size);
    this.operands = new Operands(this.fields, this.extra, lookups, viewpoint);
    this.version = lookups.version;
  }

  run(): DecodedFormula {
    while (this.fields.remaining > 0) {
      const byte = this.fields.u8();
      const text = this.step(byte < Ptg.Array ? byte : (byte & 0x1f) | Ptg.Array);
      if (text === undefined) continue;
      if (text.length > LONGEST_FORMULA) throw undecodable();
      this.stack.push(text);
      this.spaces.fill("");
    }
    if (this.stack.length !== 1) throw undecodable();
    return { text: this.stack[0].trim(), movingRows: this.operands.references.movingRows };
  }

  /** The text that a token leaves on the stack, if any. */
  private step(type: number): string | undefined {
    const [space, beforeOpening, beforeClosing] = this.spaces;
    if (type >= Ptg.Add && type <= Ptg.Range) return this.pop(2).join(space + OPERATORS[type - Ptg.Add]);
    switch (type) {
      case Ptg.Uplus:
      case Ptg.Uminus:
        return `${space}${type === Ptg.Uplus ? "+" : "-"}${this.pop(1)}`;
      case Ptg.Percent:
        return `${this.pop(1)}${space}%`;
      case Ptg.Paren:
        return `${space}${beforeOpening}(${this.pop(1)}${beforeClosing})`;
      case Ptg.Func: {
        const { name, argumentCount } = known(FUNCTIONS[this.functionId()]);
        return this.call(name, this.pop(known(argumentCount)));
      }
      case Ptg.FuncVar: {
        const given = this.pop(this.version === 12 ? this.fields.u8() : this.fields.u8() & 0x7f);
        const id = this.functionId();
        return this.call(known(id === NAMED_FUNCTION ? given.shift() : FUNCTIONS[id]?.name), given);
      }
      case Ptg.Attr:
        return this.attribute();
      default:
        return this.skipsHint(type) ? undefined : space + this.operands.read(type);
    }
  }

  private pop(count: number): string[] {
    if (count > this.stack.length) throw undecodable();
    return this.stack.splice(this.stack.length - count);
  }

  private call(name: string, given: readonly string[]): string {
    return `${this.spaces[0]}${name}(${given.join(",")}${this.spaces[2]})`;
  }

  private functionId(): number {
    return this.version < 4 ? this.fields.u8() : this.fields.u16();
  }

  /** Most of these are jumps that speed up IF and CHOOSE. */
  private attribute(): string | undefined {
    const { fields, version } = this;
    const flags = fields.u8();
    const data = version === 2 ? fields.u8() : fields.u16();
    if (flags & Attr.Sum) return this.call("SUM", this.pop(1));
    if (flags & Attr.Choose) fields.skip((data + 1) * (version === 2 ? 1 : 2));
    else if (flags & Attr.Space) {
      const place = ((data & 0xff) >> 1) % this.spaces.length;
      this.spaces[place] += (data & 1 ? "\n" : " ").repeat(data >> 8);
    }
    return undefined;
  }

  /** These tokens cache the result of the range expression that follows them. */
  private skipsHint(type: number): boolean {
    const { fields, extra, version } = this;
    if (type === Ptg.MemFunc || type === Ptg.MemAreaN || type === Ptg.MemNoMemN) fields.skip(version === 2 ? 1 : 2);
    else if (type >= Ptg.MemArea && type <= Ptg.MemNoMem) fields.skip(version === 2 ? 4 : 6);
    else return false;
    if (type === Ptg.MemArea && extra.remaining > 0) {
      extra.skip(version === 12 ? extra.u32() * 16 : extra.u16() * (version === 8 ? 8 : 6));
    }
    return true;
  }
}
