import { FormulaShape } from "../../calculate/spilling-formulas.js";
import { isSameRect } from "../../calculate/spills.js";
import { type Precedents, precedentsOf } from "../../formula/precedents.js";
import type { Place, Scope } from "../../formula/scope.js";
import { type Syntax, syntaxAt, syntaxOf } from "../../formula/syntax.js";
import { cellRect, isOneCell } from "../../model/address.js";
import type { Formula } from "../../model/cell.js";
import type { SheetOrigin } from "./moves.js";

/** These tell where cells are, or what their formulas say. */
const TELL_PLACES = ["ROW", "COLUMN", "CELL", "FORMULATEXT"];
const SKIP_HIDDEN_ROWS = ["SUBTOTAL", "AGGREGATE"];
const TELL_OF_SHEETS = ["SHEET", "SHEETS", "CELL", "FORMULATEXT", "INDIRECT"];

interface Meaning extends Precedents {
  /** All but where its references point, with the definitions of its names. */
  readonly wording: string;
}

/** What the formulas of one workbook say. */
export class Meanings {
  private readonly known = new WeakMap<Formula, Meaning>();

  constructor(readonly scope: Scope) {}

  of(formula: Formula, place: Place): Meaning {
    let meaning = this.known.get(formula);
    if (!meaning) {
      const syntax = syntaxOf(formula, place);
      meaning = { ...precedentsOf(syntax, place, this.scope), wording: this.wordingOf(syntax, place.sheet, new Set()) };
      this.known.set(formula, meaning);
    }
    return meaning;
  }

  /** Its references to other workbooks as they read in one cell, which differ from copy to copy. */
  externalsAt(formula: Formula, place: Place): string {
    if (this.of(formula, place).external.size === 0) return "";
    return [...precedentsOf(syntaxAt(formula, place), place, this.scope).external].join();
  }

  private wordingOf(syntax: Syntax, sheet: number, seen: Set<Syntax>): string {
    if (seen.has(syntax)) return "";
    seen.add(syntax);
    const words = syntax.tokens.map((token) => {
      if (token.kind === "range" || token.kind === "table") return "…";
      if (token.kind !== "name" && token.kind !== "call") return token.text;
      const definition = this.scope.definitionOf({ ...token, kind: "name" }, sheet);
      return `${token.name}(${definition ? this.wordingOf(definition, sheet, seen) : ""})`;
    });
    return words.join(" ");
  }
}

/** Tells a formula that only moved along with its cells from one that may now give another result. */
export class EditedFormulas {
  private readonly hasOtherSheets: boolean;
  /** What a text that INDIRECT is given may stand for has changed. */
  private readonly hasOtherTargets: boolean;

  constructor(
    private readonly before: Meanings,
    readonly after: Meanings,
    private readonly origins: readonly (SheetOrigin | undefined)[],
    /** By sheet, the rows that were hidden or shown. */
    private readonly toggledRows: readonly (readonly number[])[],
    hasOtherTables: boolean,
  ) {
    const differ = (facts: (scope: Scope) => unknown): boolean =>
      JSON.stringify(facts(before.scope)) !== JSON.stringify(facts(after.scope));
    this.hasOtherSheets = differ(({ sheets }) => sheets.map(({ name }) => name));
    this.hasOtherTargets =
      hasOtherTables || differ(({ definedNames }) => definedNames) || origins.some((origin) => origin?.moves.length);
  }

  hasSameWording(oldFormula: Formula, oldPlace: Place, formula: Formula, place: Place): boolean {
    return this.before.of(oldFormula, oldPlace).wording === this.after.of(formula, place).wording;
  }

  isSame(oldFormula: Formula, oldPlace: Place, formula: Formula, place: Place): boolean {
    const old = this.before.of(oldFormula, oldPlace);
    const now = this.after.of(formula, place);
    if (old.wording !== now.wording || old.cells.length !== now.cells.length) return false;
    if (this.before.externalsAt(oldFormula, oldPlace) !== this.after.externalsAt(formula, place)) return false;
    const calls = (names: readonly string[]): boolean => names.some((name) => now.functions.has(name));
    if ((this.hasOtherSheets && calls(TELL_OF_SHEETS)) || (this.hasOtherTargets && calls(["INDIRECT"]))) return false;
    const [down, across] = [place.row - oldPlace.row, place.column - oldPlace.column];
    const filled = formula.arrayRange && this.origins[place.sheet]?.before(formula.arrayRange);
    const own = cellRect(oldPlace.row, oldPlace.column);
    if (!isSameRect(filled ?? own, oldFormula.arrayRange ?? own)) return false;
    if ((down !== 0 || across !== 0) && calls(TELL_PLACES)) return false;
    return now.cells.every(({ sheet, rectAt }, at) => {
      const origin = this.origins[sheet];
      const [oldRect, rect] = [old.cells[at].rectAt(oldPlace), rectAt(place)];
      const source = origin?.index === old.cells[at].sheet && origin.before(rect);
      if (!source || !isSameRect(source, oldRect)) return false;
      const isWithin = (row: number): boolean => row >= rect.top && row <= rect.bottom;
      if (calls(SKIP_HIDDEN_ROWS) && this.toggledRows[sheet].some(isWithin)) return false;
      // Both reach cells that they do not name.
      if (origin.moves.length > 0 && (calls(["OFFSET"]) || now.wording.includes(" : "))) return false;
      if (!isSameRect(rect, oldRect) && calls(TELL_PLACES)) return false;
      // Where one value belongs, a range gives the cell that is in line with the formula.
      const isInLine = rect.top - oldRect.top === down && rect.left - oldRect.left === across;
      if (isInLine || isOneCell(rect) || formula.arrayRange) return true;
      return !new FormulaShape(formula, place, this.after.scope).mayGiveSeveral;
    });
  }
}
