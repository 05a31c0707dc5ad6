import { type CellLook, hasSameEmphasis, type RowLook } from "./row-look.js";

/** How the cells of one row compare with those of some other rows, column by column. All are counts of cells. */
export class Comparison {
  /** The rows compared with. */
  rows = 0;
  /** The row's cells, once for each other row. */
  mine = 0;
  theirs = 0;
  /** Cells of both that start in one column. The counts from `sameType` on are of these. */
  aligned = 0;
  /** Their cells that start within one of the row's cells or merges. */
  covered = 0;
  /** The row's cells that lie between the ends of the other row. */
  inside = 0;
  startsAlike = 0;
  startsFurtherLeft = 0;
  endsAlike = 0;
  sameType = 0;
  sameStyle = 0;
  sameEmphasis = 0;
  sameText = 0;
  sameCode = 0;
  sameMerge = 0;
  sameFormula = 0;
  /** Where they have a figure, a date or a mark; and of those, where the row has a heading's type instead. */
  theirValues = 0;
  wordsAtValues = 0;
  periodsAtValues = 0;
  /** Where the row has a figure or a date; and of those, where they have words. */
  myValues = 0;
  valuesAtWords = 0;
  /** Where they have a stored number; and of those, where the row has text, or a number in the same format. */
  theirNumbers = 0;
  textAtNumbers = 0;
  sameFormat = 0;
  /** Where both have words; and of those, where the row's are far shorter, far longer, or alone in starting small. */
  bothWords = 0;
  shorterWords = 0;
  longerWords = 0;
  smallerWords = 0;

  constructor(row: RowLook, others: readonly RowLook[]) {
    for (let at = 0; at < others.length; at++) this.addRow(row, others[at]);
  }

  private addRow({ cells, first, last }: RowLook, other: RowLook): void {
    this.rows++;
    this.mine += cells.length;
    this.theirs += other.cells.length;
    if (first.left === other.first.left) this.startsAlike++;
    if (first.left < other.first.left) this.startsFurtherLeft++;
    if (last.right === other.last.right) this.endsAlike++;
    const theirs = other.cells;
    let at = 0;
    for (const cell of cells) {
      if (cell.left >= other.first.left && cell.left <= other.last.right) this.inside++;
      for (; at < theirs.length && theirs[at].left <= cell.right; at++) {
        if (theirs[at].left >= cell.left) this.covered++;
        if (theirs[at].left === cell.left) this.addPair(cell, theirs[at]);
      }
    }
  }

  private addPair(mine: CellLook, theirs: CellLook): void {
    this.aligned++;
    if (mine.isWords === theirs.isWords && mine.isPeriod === theirs.isPeriod) this.sameType++;
    if (mine.style === theirs.style) this.sameStyle++;
    if (hasSameEmphasis(mine, theirs)) this.sameEmphasis++;
    if (mine.right === theirs.right) this.sameMerge++;
    if (mine.text !== "" && mine.text === theirs.text) this.sameText++;
    if (mine.formula !== "" && mine.formula === theirs.formula) this.sameFormula++;
    if (!theirs.isWords) {
      this.theirValues++;
      if (mine.isWords) this.wordsAtValues++;
      if (mine.isPeriod && !theirs.isPeriod) this.periodsAtValues++;
    }
    if (!theirs.isStoredAsText) {
      this.theirNumbers++;
      if (mine.isStoredAsText) this.textAtNumbers++;
      else if (mine.style.format === theirs.style.format) this.sameFormat++;
    }
    if (mine.isFigure || mine.isPeriod) {
      this.myValues++;
      if (theirs.isWords) this.valuesAtWords++;
    } else if (!mine.isMark && theirs.isWords) this.addWords(mine, theirs);
  }

  private addWords(mine: CellLook, theirs: CellLook): void {
    this.bothWords++;
    if (mine.text.length * 2 < theirs.text.length) this.shorterWords++;
    if (mine.text.length > theirs.text.length * 2) this.longerWords++;
    if (mine.startsSmall && !theirs.startsSmall) this.smallerWords++;
    if (mine.isCode && theirs.isCode) this.sameCode++;
  }
}
