import type { GridSize } from "../model/address.js";
import { type Operand, type Qualifier, type RangeOperand, readQualifier, readTableOperand } from "./operands.js";
import { splitAtReferences } from "./references.js";

export type Literal =
  | { readonly kind: "literal"; readonly value: number | string | boolean }
  | { readonly kind: "error"; readonly code: string };

type Meaning =
  | Operand
  | Literal
  /** A function's name, in upper case, and its opening bracket. */
  | ({ readonly kind: "call"; readonly name: string } & Qualifier)
  | { readonly kind: "symbol" };

export type Token = Meaning & {
  readonly text: string;
  /** A space between two references is the operator that intersects them. */
  readonly followsSpace: boolean;
};

const WORD = String.raw`[\w.?\\\u0080-\uFFFF]`;
const SHEET = `(?:'(?:[^']|'')+'|${WORD}+)`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, "isy");

const SPACE = /\s+/y;
const STRING = /"((?:[^"]|"")*)"/y;
const QUALIFIER = sticky(String.raw`(\[[^\]]*\]${WORD}*(?::${WORD}+)?|${SHEET}(?::${SHEET})?)!`);
const ERROR = sticky(`(#REF!)(?:${CELL}(?::${CELL})?)?|#N/A|#GETTING_DATA|#[A-Z/0]+[!?]`);
const RANGE = sticky(
  String.raw`(?:${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d{1,7}:\$?\d{1,7})(?!${WORD}|[(\[!])`,
);
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const TABLE = sticky(String.raw`(${WORD}*)\[((?:'.|[^\[\]']|\[(?:'.|[^\]'])*\])*)\]`);
const NAME = sticky(String.raw`(${WORD}+)(\()?`);
const SYMBOL = /<>|<=|>=|./sy;

/** Twice what Excel allows, as files spell some things longer. The patterns above are quadratic on worse. */
const LONGEST_FORMULA = 16_384;

/** Splits A1 text into tokens. Whatever is not understood becomes symbols, for the parser to refuse. */
export function tokenize(formula: string, grid: GridSize): Token[] {
  if (formula.length > LONGEST_FORMULA) return [{ kind: "symbol", text: formula, followsSpace: false }];
  const scanner = new Scanner(formula, grid);
  const tokens: Token[] = [];
  for (;;) {
    const followsSpace = scanner.take(SPACE) !== undefined;
    const start = scanner.at;
    if (start === formula.length) return tokens;
    const meaning = scanner.next();
    tokens.push({ text: formula.slice(start, scanner.at), followsSpace, ...meaning });
  }
}

export function isOperand(token: Token): token is Token & Operand {
  return token.kind === "range" || token.kind === "name" || token.kind === "table";
}

class Scanner {
  at = 0;

  constructor(
    private readonly formula: string,
    private readonly grid: GridSize,
  ) {}

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.formula);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  next(): Meaning {
    const string = this.take(STRING);
    if (string) return { kind: "literal", value: string[1].replaceAll('""', '"') };
    const prefix = this.take(QUALIFIER);
    const qualifier = prefix && readQualifier(prefix[1]);
    const error = this.take(ERROR);
    if (error) return { kind: "error", code: (error[1] ?? error[0]).toUpperCase() };
    const range = this.range();
    if (range) return { ...range, ...(prefix && this.farCorner(range, prefix[0])), ...qualifier };
    const number = this.take(NUMBER);
    if (number) return { kind: "literal", value: Number(number[0]) };
    const table = this.take(TABLE);
    if (table) return { ...readTableOperand(table[1], table[2]), ...qualifier };
    const [, name, bracket] = this.take(NAME) ?? [];
    if (bracket) return { kind: "call", name: name.toUpperCase(), ...qualifier };
    if (/^(?:true|false)$/i.test(name)) return { kind: "literal", value: name.toLowerCase() === "true" };
    if (name) return { kind: "name", name, ...qualifier };
    this.take(SYMBOL);
    return { kind: "symbol" };
  }

  /** Older files name the sheet at both ends of a range: `Data!A1:Data!B9`. */
  private farCorner({ from, to }: RangeOperand, prefix: string): Pick<RangeOperand, "to"> | undefined {
    const start = this.at;
    if (from !== to || !this.formula.startsWith(`:${prefix}`, start)) return undefined;
    this.at += 1 + prefix.length;
    const far = this.range();
    if (far && far.from === far.to) return { to: far.to };
    this.at = start;
    return undefined;
  }

  private range(): RangeOperand | undefined {
    const start = this.at;
    const [text] = this.take(RANGE) ?? [];
    const corners = text ? splitAtReferences(text, this.grid).filter((fragment) => typeof fragment !== "string") : [];
    if (corners.length === text?.split(":").length) {
      return { kind: "range", from: corners[0], to: corners[1] ?? corners[0], grid: this.grid };
    }
    // Past the grid's edge, ZZZ1 is a name.
    this.at = start;
    return undefined;
  }
}
