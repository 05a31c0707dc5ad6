import { corruptFile, type SheetchunkError } from "../../../model/errors.js";
import type { Fields } from "../fields.js";

/** Token types by their names in [MS-XLS] 2.5.198. From Array on, bits 5 and 6 hold a class that the text ignores. */
export const Ptg = {
  Exp: 0x01,
  Tbl: 0x02,
  Add: 0x03,
  Range: 0x11,
  Uplus: 0x12,
  Uminus: 0x13,
  Percent: 0x14,
  Paren: 0x15,
  MissArg: 0x16,
  Str: 0x17,
  Extended: 0x18,
  Attr: 0x19,
  Err: 0x1c,
  Bool: 0x1d,
  Int: 0x1e,
  Num: 0x1f,
  Array: 0x20,
  Func: 0x21,
  FuncVar: 0x22,
  Name: 0x23,
  Ref: 0x24,
  Area: 0x25,
  MemArea: 0x26,
  MemErr: 0x27,
  MemNoMem: 0x28,
  MemFunc: 0x29,
  RefErr: 0x2a,
  AreaErr: 0x2b,
  RefN: 0x2c,
  AreaN: 0x2d,
  MemAreaN: 0x2e,
  MemNoMemN: 0x2f,
  NameX: 0x39,
  Ref3d: 0x3a,
  Area3d: 0x3b,
  RefErr3d: 0x3c,
  AreaErr3d: 0x3d,
} as const;

/** A formula as it is stored: tokens in reverse Polish order, and after them what is too large for a token. */
export interface Tokens {
  readonly bytes: Uint8Array;
  /** Where the tokens end and the extra data starts. */
  readonly size: number;
}

/** 12 is xlsb. */
export type BiffVersion = 2 | 3 | 4 | 5 | 8 | 12;

interface FormulaTable {
  readonly name: string;
  readonly columns: readonly string[];
}

/** What the tokens of a workbook refer to by number. Each lookup gives undefined for a number that names nothing. */
export interface TokenLookups {
  readonly version: BiffVersion;
  /** Reads a string after its length. */
  text(fields: Fields, length: number): string;
  /** From 1. */
  name(index: number): string | undefined;
  /** A name of another sheet, another workbook or an add-in. */
  linkedName(link: number, index: number): string | undefined;
  /** "Sheet1!", "'Jan 24:Mar 24'!", "[1]Prices!" or "#REF!". In BIFF5 the token itself states the sheets. */
  sheetPrefix(link: number, stated?: readonly [first: number, last: number]): string | undefined;
  table?(id: number): FormulaTable | undefined;
}

export function undecodable(): SheetchunkError {
  return corruptFile("a formula cannot be decoded");
}

export function known<T>(value: T | undefined): T {
  if (value === undefined) throw undecodable();
  return value;
}
