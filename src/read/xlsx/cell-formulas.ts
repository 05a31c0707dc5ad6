import { AnchoredFormula, FORMULA_OVERHEAD, withoutStoragePrefixes } from "../../formula/anchored-formula.js";
import { FormulaCopies } from "../../formula/formula-copies.js";
import { parseRange } from "../../model/address.js";
import type { Formula } from "../../model/cell.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { unescapeOffice } from "../ooxml/escapes.js";
import { nameId, type TagScanner } from "../xml/tag-scanner.js";

const TYPE = nameId("t");
const SHARED_INDEX = nameId("si");
const RANGE = nameId("ref");
const SHARED = nameId("shared");
const ARRAY = nameId("array");

/** Reads a sheet's `<f>` elements. The first cell of a shared formula has the text; the others have only its index. */
export class CellFormulas {
  readonly shared = new Map<number, Formula>();
  private readonly copies = new FormulaCopies();
  private type = 0;
  private index = 0;
  private range: string | undefined;

  constructor(private readonly builder: SheetBuilder) {}

  open(tag: TagScanner): void {
    this.type = tag.keywordAttribute(TYPE);
    this.index = tag.numberAttribute(SHARED_INDEX);
    this.range = this.type === ARRAY ? tag.attribute(RANGE) : undefined;
  }

  close(written: string, row: number, column: number): Formula | undefined {
    if (written === "") return this.type === SHARED ? this.shared.get(this.index) : undefined;
    const text = withoutStoragePrefixes(unescapeOffice(written[0] === "=" ? written.slice(1) : written));
    const formula = this.range ? this.create(text, row, column) : this.findOrCreate(text, row, column);
    if (this.type === SHARED) this.shared.set(this.index, formula);
    return formula;
  }

  private findOrCreate(text: string, row: number, column: number): Formula {
    const formula = this.copies.find(text, row, column) ?? this.create(text, row, column);
    this.copies.remember(formula, column);
    return formula;
  }

  private create(text: string, row: number, column: number): Formula {
    this.builder.countText(text.length + FORMULA_OVERHEAD);
    return new AnchoredFormula(text, row, column, this.range ? parseRange(this.range) : undefined);
  }
}
