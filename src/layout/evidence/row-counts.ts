import { endsWithColon, isAside, PHRASE_LENGTH } from "../grid/remarks.js";
import { isUnit } from "./headings.js";
import { type CellLook, hasSameEmphasis, isBoxed, type RowLook } from "./row-look.js";

/** In R1C1 notation. */
const CELL_ABOVE = /R\[-\d+\]C\[0\]/;
const CELL_BELOW = /R\[\d+\]C\[0\]/;
const CELL_BESIDE = /R\[0\]C/;

/** How many of a row's cells are of each sort. They are counted in one pass, and not in one for each measure. */
export class RowCounts {
  words = 0;
  periods = 0;
  marks = 0;
  codes = 0;
  zeros = 0;
  /** Of the cells after the first: figures, and those that differ from the cell before or stand apart from it. */
  laterFigures = 0;
  typeChanges = 0;
  emphasisChanges = 0;
  holes = 0;
  units = 0;
  colons = 0;
  asides = 0;
  small = 0;
  repeats = 0;
  shortTexts = 0;
  wordsWithDigits = 0;
  /** Its length. */
  longestText = 0;
  formulas = 0;
  readsAbove = false;
  readsBelow = false;
  readsBeside = false;
  bold = 0;
  filled = 0;
  italic = 0;
  centred = 0;
  wordsAlignedRight = 0;
  boxed = 0;
  ruledAbove = 0;
  ruledBelow = 0;
  mergedAcross = 0;
  mergedDown = 0;

  constructor({ cells, line }: RowLook) {
    const { values } = line.grid.sheet.cells;
    const texts = new Set<string>();
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (cell.isWords) this.words++;
      if (cell.isPeriod) this.periods++;
      if (cell.isMark) this.marks++;
      if (cell.isFigure && values[cell.cell] === 0) this.zeros++;
      if (cell.right > cell.left) this.mergedAcross++;
      if (cell.bottom > line.row) this.mergedDown++;
      if (at > 0) this.addStep(cells[at - 1], cell);
      this.addText(cell, texts);
      this.addFormula(cell.formula);
      this.addStyle(cell);
    }
  }

  private addStep(before: CellLook, cell: CellLook): void {
    if (cell.isFigure) this.laterFigures++;
    if (cell.isWords !== before.isWords) this.typeChanges++;
    if (!hasSameEmphasis(cell, before)) this.emphasisChanges++;
    if (cell.left > before.right + 1) this.holes++;
  }

  private addText({ text, isWords, isCode, startsSmall }: CellLook, earlier: Set<string>): void {
    if (isWords && text.length <= PHRASE_LENGTH) this.shortTexts++;
    if (text === "") return;
    if (isCode) this.codes++;
    if (startsSmall) this.small++;
    if (isUnit(text)) this.units++;
    if (endsWithColon(text)) this.colons++;
    if (isAside(text)) this.asides++;
    if (isWords && /\d/.test(text)) this.wordsWithDigits++;
    if (earlier.has(text)) this.repeats++;
    earlier.add(text);
    this.longestText = Math.max(this.longestText, text.length);
  }

  private addFormula(formula: string): void {
    if (formula === "") return;
    this.formulas++;
    this.readsAbove ||= CELL_ABOVE.test(formula);
    this.readsBelow ||= CELL_BELOW.test(formula);
    this.readsBeside ||= CELL_BESIDE.test(formula);
  }

  private addStyle(cell: CellLook): void {
    const { bold, fill, italic, alignment, borderTop, borderBottom } = cell.style;
    if (bold) this.bold++;
    if (fill !== "") this.filled++;
    if (italic) this.italic++;
    if (alignment === "center" || alignment === "centerAcross") this.centred++;
    if (alignment === "right" && cell.isWords) this.wordsAlignedRight++;
    if (isBoxed(cell)) this.boxed++;
    if (borderTop) this.ruledAbove++;
    if (borderBottom) this.ruledBelow++;
  }
}
