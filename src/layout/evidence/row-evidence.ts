import type { Pausable } from "../../model/pausable.js";
import { indentOf } from "../grid/line.js";
import { numberingOf } from "../grid/numbering.js";
import type { Patch } from "../grid/patch.js";
import { hasNextKey } from "../grid/patterns.js";
import {
  endsWithColon,
  isAside,
  opensWithMark,
  PHRASE_LENGTH,
  readsAsFootnote,
  readsAsRemark,
} from "../grid/remarks.js";
import { TOTAL_WORD } from "../table/row-words.js";
import type { Comparison } from "./comparison.js";
import { hasBorder, hasFill, isBox } from "./drawn.js";
import { countsColumns, isScale, isUnit } from "./headings.js";
import { type Evidence, type Measures, measureInto, measuresOfPart } from "./measures.js";
import {
  countOf,
  hasSameEmphasis,
  isBoxed,
  isFigure,
  isMark,
  isPeriod,
  isWords,
  type RowLook,
  ratio,
  shareOf,
  UNKNOWN,
} from "./row-look.js";
import { type RowSetting, settingsOf } from "./row-setting.js";

/** In R1C1 notation. */
const CELL_ABOVE = /R\[-\d+\]C\[0\]/;
const CELL_BELOW = /R\[\d+\]C\[0\]/;
const CELL_BESIDE = /R\[0\]C/;

/** What the row's own cells hold. */
const CONTENT: Measures<RowLook> = {
  cells: ({ cells }) => cells.length,
  words: ({ cells }) => shareOf(cells, isWords),
  figures: ({ cells }) =>
    ratio(
      countOf(cells, (cell, at) => at > 0 && isFigure(cell)),
      cells.length - 1,
    ),
  figureCount: ({ cells }) => countOf(cells, (cell, at) => at > 0 && isFigure(cell)),
  periods: ({ cells }) => shareOf(cells, isPeriod),
  marks: ({ cells }) => shareOf(cells, isMark),
  codes: ({ cells }) => shareOf(cells, ({ isCode }) => isCode),
  units: ({ cells }) => shareOf(cells, ({ text }) => isUnit(text)),
  colons: ({ cells }) => shareOf(cells, ({ text }) => endsWithColon(text)),
  asides: ({ cells }) => shareOf(cells, ({ text }) => isAside(text)),
  small: ({ cells }) => shareOf(cells, ({ startsSmall }) => startsSmall),
  repeats: ({ cells }) =>
    shareOf(cells, ({ text }, at) => text !== "" && cells.findIndex((one) => one.text === text) < at),
  zeros: ({ cells, line }) => shareOf(cells, (one) => isFigure(one) && line.grid.sheet.cells.values[one.cell] === 0),
  typeChanges: ({ cells }) =>
    ratio(
      countOf(cells, (cell, at) => at > 0 && isWords(cell) !== isWords(cells[at - 1])),
      cells.length - 1,
    ),
  longestText: ({ cells }) => cells.reduce((most, { text }) => Math.max(most, text.length), 0),
  shortTexts: ({ cells }) => shareOf(cells, (cell) => isWords(cell) && cell.text.length <= PHRASE_LENGTH),
  wordsWithDigits: ({ cells }) => shareOf(cells, (cell) => isWords(cell) && /\d/.test(cell.text)),
  countsUp: ({ line }) => countsColumns(line),
  rises: ({ line }) => isScale(line),
  namesTotal: ({ cells }) => cells.slice(0, 3).some(({ text }) => TOTAL_WORD.test(text)),
  firstIsWords: ({ first }) => isWords(first),
  firstIsFigure: ({ first }) => isFigure(first),
  firstLength: ({ first }) => first.text.length,
  firstHasColon: ({ first }) => endsWithColon(first.text),
  firstIsAside: ({ first }) => isAside(first.text),
  firstIsNumbered: ({ first }) => numberingOf(first.text) !== "",
  firstHasMark: ({ first }) => opensWithMark(first.text),
  firstIsFootnote: ({ line }) => readsAsFootnote(line),
  firstIsRemark: ({ line }) => readsAsRemark(line),
  lastIsWords: ({ last }) => isWords(last),
  lastLength: ({ last }) => last.text.length,
  formulas: ({ cells }) => shareOf(cells, ({ formula }) => formula !== ""),
  readsAbove: ({ cells }) => cells.some(({ formula }) => CELL_ABOVE.test(formula)),
  readsBelow: ({ cells }) => cells.some(({ formula }) => CELL_BELOW.test(formula)),
  readsBeside: ({ cells }) => cells.some(({ formula }) => CELL_BESIDE.test(formula)),
};

/** How they are set. */
const STYLE: Measures<RowSetting> = {
  bold: ({ cells }) => shareOf(cells, ({ style }) => style.bold),
  filled: ({ cells }) => shareOf(cells, ({ style }) => style.fill !== ""),
  italic: ({ cells }) => shareOf(cells, ({ style }) => style.italic),
  centred: ({ cells }) => shareOf(cells, ({ style }) => style.alignment.startsWith("center")),
  rightAligned: ({ cells }) => shareOf(cells, (cell) => isWords(cell) && cell.style.alignment === "right"),
  boxed: ({ cells }) => shareOf(cells, isBoxed),
  ruledAbove: ({ cells }) => shareOf(cells, ({ style }) => style.borderTop),
  ruledBelow: ({ cells }) => shareOf(cells, ({ style }) => style.borderBottom),
  emphasisChanges: ({ cells }) =>
    ratio(
      countOf(cells, (cell, at) => at > 0 && !hasSameEmphasis(cell, cells[at - 1])),
      cells.length - 1,
    ),
  bordersAcross: ({ drawn }) => shareOf(drawn, hasBorder),
  boxesAcross: ({ drawn }) => shareOf(drawn, isBox),
  fillAcross: ({ drawn }) => shareOf(drawn, hasFill),
  boxesAbove: ({ drawnAbove }) => shareOf(drawnAbove, isBox),
  boxesBelow: ({ drawnBelow }) => shareOf(drawnBelow, isBox),
  boxesGoOn: ({ drawn, drawnAbove }) =>
    ratio(
      countOf(drawn, (one, at) => isBox(one) && isBox(drawnAbove[at])),
      countOf(drawn, (one, at) => isBox(one) || isBox(drawnAbove[at])),
    ),
  sizeAboveUsual: ({ first, usualSize }) => first.style.fontSize - usualSize,
  indent: ({ line }) => indentOf(line),
  mergedAcross: ({ cells }) => shareOf(cells, ({ left, right }) => right > left),
  mergedDown: ({ cells, line }) => shareOf(cells, ({ bottom }) => bottom > line.row),
  firstSpan: ({ first, patch }) =>
    (first.right - first.left) / (patch.columns[patch.columns.length - 1] - patch.columns[0] + 1),
  isUnderMerge: ({ patch, at, line }) => hasMergeFromAbove(patch, at, line.row),
  holes: ({ cells }) =>
    ratio(
      countOf(cells, ({ left }, at) => at > 0 && left > cells[at - 1].right + 1),
      cells.length - 1,
    ),
};

/** Where the row stands, and what its author declared there. */
const PLACE: Measures<RowSetting> = {
  gapAbove: ({ gapAbove }) => gapAbove,
  linesAbove: ({ at }) => at,
  linesBelow: ({ at, patch }) => patch.length - 1 - at,
  columnsLeft: ({ first, patch }) => first.left - patch.columns[0],
  stepRight: ({ first, patch, at }) => (at > 0 ? first.left - patch.line(at - 1).left : 0),
  fullness: ({ cells, mostCells }) => cells.length / mostCells,
  mostCells: ({ mostCells }) => mostCells,
  hasOthersBeside: ({ line: { grid, row, count } }) => grid.cellsInRow(row) > count,
  loneAbove: ({ loneAbove }) => loneAbove,
  loneBelow: ({ loneBelow }) => loneBelow,
  emptyBelow: ({ emptyBelow }) => emptyBelow,
  wideBefore: ({ wideBefore }) => wideBefore,
  wideAfter: ({ wideAfter }) => wideAfter,
  widerAfter: ({ cells, mostCellsAfter }) => mostCellsAfter / cells.length,
  figureRowsAfter: ({ figureRowsAfter }) => figureRowsAfter,
  rowsSinceHeading: ({ rowsSinceHeading }) => rowsSinceHeading,
  figureRowsSinceHeading: ({ figureRowsSinceHeading }) => figureRowsSinceHeading,
  headingIsFirst: ({ headingCount }) => headingCount === 1,
  headingFullness: ({ heading, mostCells }) => heading.theirs / mostCells,
  hasNextKey: ({ patch, at }) => at > 0 && hasNextKey(patch.line(at), patch.line(at - 1)),
  isLikeTitle: ({ isLikeTitle }) => isLikeTitle,
  isLikeSection: ({ isLikeSection }) => isLikeSection,
  isFrozen: ({ line }) => line.row <= line.grid.sheet.facts.frozenRows,
  endsFrozen: ({ line }) => line.row === line.grid.sheet.facts.frozenRows,
  endsPrintTitles: ({ line }) => line.row === line.grid.sheet.facts.printTitleRows?.bottom,
  opensFilter: ({ line }) => line.row === line.grid.sheet.facts.filter?.top,
  isSummedWithAbove: ({ summing }) => summing.joinsAbove,
  opensSum: ({ summing }) => summing.opens,
  hasDropDown: ({ cells, line }) => cells.some(({ left }) => line.grid.hasDropDownAt(line.row, left)),
  isDeclared: ({ line }) => line.grid.declaredAt(line.row, line.left) !== undefined,
};

const LIKENESS: Measures<Comparison> = {
  rows: ({ rows }) => rows,
  width: ({ mine, theirs }) => ratio(mine, theirs),
  aligned: ({ aligned, mine }) => ratio(aligned, mine),
  covered: ({ covered, theirs }) => ratio(covered, theirs),
  children: ({ covered, mine }) => ratio(covered, mine),
  inside: ({ inside, mine }) => ratio(inside, mine),
  startsAlike: ({ startsAlike, rows }) => ratio(startsAlike, rows),
  startsFurtherLeft: ({ startsFurtherLeft, rows }) => ratio(startsFurtherLeft, rows),
  endsAlike: ({ endsAlike, rows }) => ratio(endsAlike, rows),
  sameType: ({ sameType, aligned }) => ratio(sameType, aligned),
  sameStyle: ({ sameStyle, aligned }) => ratio(sameStyle, aligned),
  sameEmphasis: ({ sameEmphasis, aligned }) => ratio(sameEmphasis, aligned),
  sameText: ({ sameText, aligned }) => ratio(sameText, aligned),
  sameCode: ({ sameCode }) => sameCode > 0,
  sameMerge: ({ sameMerge, aligned }) => ratio(sameMerge, aligned),
  sameFormula: ({ sameFormula }) => sameFormula > 0,
  values: ({ theirValues, aligned }) => ratio(theirValues, aligned),
  headsValues: ({ wordsAtValues, periodsAtValues, theirValues }) => ratio(wordsAtValues + periodsAtValues, theirValues),
  headings: ({ wordsAtValues, periodsAtValues, rows }) => ratio(wordsAtValues + periodsAtValues, rows),
  valuesAtWords: ({ valuesAtWords, myValues }) => ratio(valuesAtWords, myValues),
  shorterWords: ({ shorterWords, bothWords }) => ratio(shorterWords, bothWords),
  longerWords: ({ longerWords, bothWords }) => ratio(longerWords, bothWords),
  textAtNumbers: ({ textAtNumbers, theirNumbers }) => ratio(textAtNumbers, theirNumbers),
  sameFormat: ({ sameFormat, theirNumbers }) => ratio(sameFormat, theirNumbers),
  smallerWords: ({ smallerWords, bothWords }) => ratio(smallerWords, bothWords),
};
const SHAPE = ["width", "aligned", "covered", "startsAlike", "sameType", "sameEmphasis", "sameText", "headsValues"];

const ROW_MEASURES: Measures<RowSetting> = {
  ...CONTENT,
  ...STYLE,
  ...PLACE,
  ...measuresOfPart("previous", ({ previous }: RowSetting) => previous, LIKENESS),
  ...measuresOfPart("rowsAbove", ({ rowsAbove }: RowSetting) => rowsAbove, LIKENESS),
  ...measuresOfPart("rowsBelow", ({ rowsBelow }: RowSetting) => rowsBelow, LIKENESS),
  ...measuresOfPart("wideAbove", ({ wideAbove }: RowSetting) => wideAbove, LIKENESS, SHAPE),
  ...measuresOfPart("wideBelow", ({ wideBelow }: RowSetting) => wideBelow, LIKENESS, [...SHAPE, "children", "inside"]),
  ...measuresOfPart("across", ({ across }: RowSetting) => across, LIKENESS, [...SHAPE, "sameStyle"]),
  ...measuresOfPart("heading", ({ heading }: RowSetting) => heading, LIKENESS, [...SHAPE, "inside", "sameStyle"]),
};
const MEASURES = Object.values(ROW_MEASURES);
const NAMES = Object.keys(ROW_MEASURES);

/**
 * What a rule about a row may name: the measures of the row above, its own, and those of the row below. They lie in
 * that order in the evidence, from the row's index on.
 */
export const ROW_EVIDENCE_NAMES = [
  ...NAMES.map((name) => `above.${name}`),
  ...NAMES,
  ...NAMES.map((name) => `below.${name}`),
];

/** The evidence for some lines of a patch, and for one more that stands for its end. */
export function* rowEvidenceOf(patch: Patch, lines: readonly number[]): Pausable<Evidence> {
  const width = MEASURES.length;
  const values = new Float32Array((lines.length + 3) * width).fill(UNKNOWN);
  let index = 0;
  for (const setting of settingsOf(patch, lines)) {
    measureInto(values, ++index * width, MEASURES, setting);
    if (index % ROWS_A_STEP === 0) yield;
  }
  return { values, width, count: lines.length + 1 };
}

const ROWS_A_STEP = 64;
/** How far up a merge that reaches into a row is looked for. */
const TALLEST_MERGE = 3;

function hasMergeFromAbove(patch: Patch, at: number, row: number): boolean {
  for (let above = Math.max(0, at - TALLEST_MERGE); above < at; above++) if (patch.bottomOf(above) >= row) return true;
  return false;
}
