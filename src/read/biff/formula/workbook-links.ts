import { quoteSheetName } from "../../../model/address.js";
import { type Limits, limitExceeded } from "../../../model/limits.js";
import type { DefinedName } from "../../../model/workbook.js";
import { decodeAt } from "./decode.js";
import type { TokenLookups, Tokens } from "./tokens.js";

export interface StoredName {
  readonly name: string;
  /** The index of the sheet that it is local to, or a negative number. */
  readonly scope: number;
  readonly tokens: Tokens;
}

/** A workbook that formulas refer to: this one, another, or the functions of add-ins. */
export interface LinkedWorkbook {
  readonly kind: "self" | "addIn" | "external";
  readonly sheets: string[];
  readonly names: string[];
}

interface SheetLink {
  readonly workbook: number;
  readonly first: number;
  readonly last: number;
}

/** Files mark newer functions, LAMBDA's parameters and built-in names with prefixes that Excel never shows. */
const STORAGE_PREFIX = /^(?:_xl(?:fn|ws|pm|udf|nm)\.)+/;
const PLACEHOLDER = /^_xl(?:fn|ws|pm|udf)\./;

/** The lists of sheets, names and other workbooks that tokens point into. A reader fills them in. */
export class WorkbookLinks {
  readonly sheetNames: string[] = [];
  readonly names: StoredName[] = [];
  readonly sheetLinks: SheetLink[] = [];
  readonly workbooks: LinkedWorkbook[] = [];
  /** Formulas call another workbook by its number from 1, as they do in xlsx. */
  private readonly externalNumbers = new Map<LinkedWorkbook, number>();

  addWorkbook(kind: LinkedWorkbook["kind"]): LinkedWorkbook {
    const workbook = { kind, sheets: [], names: [] };
    this.workbooks.push(workbook);
    if (kind === "external") this.externalNumbers.set(workbook, this.externalNumbers.size + 1);
    return workbook;
  }

  name(index: number): string | undefined {
    return this.names[index - 1]?.name.replace(STORAGE_PREFIX, "");
  }

  /** With its sheet, if it is local to one. */
  qualifiedName(index: number): string | undefined {
    const sheet = this.sheetNames[this.names[index - 1]?.scope];
    return sheet === undefined ? this.name(index) : `${quoteSheetName(sheet)}!${this.name(index)}`;
  }

  linkedName(link: number, index: number): string | undefined {
    const workbook: LinkedWorkbook | undefined = this.workbooks[this.sheetLinks[link]?.workbook];
    if (workbook?.kind === "self") return this.qualifiedName(index);
    const name = workbook?.names[index - 1]?.replace(STORAGE_PREFIX, "");
    return name !== undefined && workbook.kind === "external"
      ? `[${this.externalNumbers.get(workbook)}]!${name}`
      : name;
  }

  sheetPrefix(link: number): string | undefined {
    const { workbook, first, last } = this.sheetLinks[link] ?? {};
    const linked: LinkedWorkbook | undefined = this.workbooks[workbook];
    if (linked?.kind !== "external") return linked && this.ownSheetPrefix(first, last);
    return spellSheets(linked.sheets[first], linked.sheets[last], `[${this.externalNumbers.get(linked)}]`);
  }

  ownSheetPrefix(first: number, last: number): string {
    return spellSheets(this.sheetNames[first], this.sheetNames[last]);
  }

  /** Without those that only stand in for a function or a macro. */
  definedNames(lookups: TokenLookups, limits: Limits): DefinedName[] {
    let textLength = 0;
    return this.names.flatMap(({ name, scope, tokens }) => {
      const formula = PLACEHOLDER.test(name) || tokens.size === 0 ? undefined : decodeAt(tokens, lookups);
      if (formula === undefined) return [];
      textLength += formula.length;
      if (textLength > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", "The list of defined names");
      const sheet = this.sheetNames[scope];
      return [{ name: name.replace(STORAGE_PREFIX, ""), formula, ...(sheet !== undefined && { sheet }) }];
    });
  }
}

/** A sheet that was deleted has no name. */
export function spellSheets(first: string | undefined, last: string | undefined, workbook = ""): string {
  if (first === undefined || last === undefined) return "#REF!";
  const sheets = workbook + (first === last ? first : `${first}:${last}`);
  const isPlain = quoteSheetName(first) === first && quoteSheetName(last) === last;
  return isPlain ? `${sheets}!` : `'${sheets.replaceAll("'", "''")}'!`;
}
