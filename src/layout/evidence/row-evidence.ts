import type { Pausable } from "../../model/pausable.js";
import { indentOf } from "../grid/line.js";
import { numberingOf } from "../grid/numbering.js";
import type { Patch } from "../grid/patch.js";
import { hasNextKey } from "../grid/patterns.js";
import { endsWithColon, isAside, opensWithMark, readsAsFootnote, readsAsRemark } from "../grid/remarks.js";
import { TOTAL_WORD } from "../table/row-words.js";
import { countBits } from "./bits.js";
import type { Comparison } from "./comparison.js";
import { countsColumns, isScale } from "./headings.js";
import { type Evidence, gaugeOf, gaugeOfPart, joinedGauges, type Measures, UNKNOWN } from "./measures.js";
import { ratio } from "./row-look.js";
import { type RowSetting, settingsOf } from "./row-setting.js";

/** What the row's own cells hold. */
const CONTENT: Measures<RowSetting> = {
  cells: ({ cells }) => cells.length,
  words: ({ counts, cells }) => counts.words / cells.length,
  figures: ({ counts, cells }) => ratio(counts.laterFigures, cells.length - 1),
  figureCount: ({ counts }) => counts.laterFigures,
  periods: ({ counts, cells }) => counts.periods / cells.length,
  marks: ({ counts, cells }) => counts.marks / cells.length,
  codes: ({ counts, cells }) => counts.codes / cells.length,
  units: ({ counts, cells }) => counts.units / cells.length,
  colons: ({ counts, cells }) => counts.colons / cells.length,
  asides: ({ counts, cells }) => counts.asides / cells.length,
  small: ({ counts, cells }) => counts.small / cells.length,
  repeats: ({ counts, cells }) => counts.repeats / cells.length,
  zeros: ({ counts, cells }) => counts.zeros / cells.length,
  typeChanges: ({ counts, cells }) => ratio(counts.typeChanges, cells.length - 1),
  longestText: ({ counts }) => counts.longestText,
  shortTexts: ({ counts, cells }) => counts.shortTexts / cells.length,
  wordsWithDigits: ({ counts, cells }) => counts.wordsWithDigits / cells.length,
  countsUp: ({ line }) => countsColumns(line),
  rises: ({ line }) => isScale(line),
  namesTotal: ({ cells }) => cells.some(({ text }, at) => at < 3 && text !== "" && TOTAL_WORD.test(text)),
  firstIsWords: ({ first }) => first.isWords,
  firstIsFigure: ({ first }) => first.isFigure,
  firstLength: ({ first }) => first.text.length,
  firstHasColon: ({ first }) => endsWithColon(first.text),
  firstIsAside: ({ first }) => isAside(first.text),
  firstIsNumbered: ({ first }) => numberingOf(first.text) !== "",
  firstHasMark: ({ first }) => opensWithMark(first.text),
  firstIsFootnote: ({ line }) => readsAsFootnote(line),
  firstIsRemark: ({ line }) => readsAsRemark(line),
  lastIsWords: ({ last }) => last.isWords,
  lastLength: ({ last }) => last.text.length,
  formulas: ({ counts, cells }) => counts.formulas / cells.length,
  readsAbove: ({ counts }) => counts.readsAbove,
  readsBelow: ({ counts }) => counts.readsBelow,
  readsBeside: ({ counts }) => counts.readsBeside,
};

/** How they are set. */
const STYLE: Measures<RowSetting> = {
  bold: ({ counts, cells }) => counts.bold / cells.length,
  filled: ({ counts, cells }) => counts.filled / cells.length,
  italic: ({ counts, cells }) => counts.italic / cells.length,
  centred: ({ counts, cells }) => counts.centred / cells.length,
  rightAligned: ({ counts, cells }) => counts.wordsAlignedRight / cells.length,
  boxed: ({ counts, cells }) => counts.boxed / cells.length,
  ruledAbove: ({ counts, cells }) => counts.ruledAbove / cells.length,
  ruledBelow: ({ counts, cells }) => counts.ruledBelow / cells.length,
  emphasisChanges: ({ counts, cells }) => ratio(counts.emphasisChanges, cells.length - 1),
  bordersAcross: ({ drawn }) => countBits(drawn.borders) / drawn.width,
  boxesAcross: ({ drawn }) => countBits(drawn.boxes) / drawn.width,
  fillAcross: ({ drawn }) => countBits(drawn.fills) / drawn.width,
  boxesAbove: ({ drawnAbove }) => countBits(drawnAbove.boxes) / drawnAbove.width,
  boxesBelow: ({ drawnBelow }) => countBits(drawnBelow.boxes) / drawnBelow.width,
  boxesGoOn: ({ drawn, drawnAbove }) =>
    ratio(countBits(drawn.boxes & drawnAbove.boxes), countBits(drawn.boxes | drawnAbove.boxes)),
  sizeAboveUsual: ({ first, usualSize }) => first.style.fontSize - usualSize,
  indent: ({ line }) => indentOf(line),
  mergedAcross: ({ counts, cells }) => counts.mergedAcross / cells.length,
  mergedDown: ({ counts, cells }) => counts.mergedDown / cells.length,
  firstSpan: ({ first, patch }) =>
    (first.right - first.left) / (patch.columns[patch.columns.length - 1] - patch.columns[0] + 1),
  isUnderMerge: ({ patch, at, line }) => hasMergeFromAbove(patch, at, line.row),
  holes: ({ counts, cells }) => ratio(counts.holes, cells.length - 1),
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
  hasDropDown: ({ cells, line: { grid, row } }) =>
    grid.hasDropDowns && cells.some(({ left }) => grid.hasDropDownAt(row, left)),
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

const GAUGE = joinedGauges<RowSetting>([
  gaugeOf({ ...CONTENT, ...STYLE, ...PLACE }),
  gaugeOfPart("previous", ({ previous }: RowSetting) => previous, LIKENESS),
  gaugeOfPart("rowsAbove", ({ rowsAbove }: RowSetting) => rowsAbove, LIKENESS),
  gaugeOfPart("rowsBelow", ({ rowsBelow }: RowSetting) => rowsBelow, LIKENESS),
  gaugeOfPart("wideAbove", ({ wideAbove }: RowSetting) => wideAbove, LIKENESS, SHAPE),
  gaugeOfPart("wideBelow", ({ wideBelow }: RowSetting) => wideBelow, LIKENESS, [...SHAPE, "children", "inside"]),
  gaugeOfPart("across", ({ across }: RowSetting) => across, LIKENESS, [...SHAPE, "sameStyle"]),
  gaugeOfPart("heading", ({ heading }: RowSetting) => heading, LIKENESS, [...SHAPE, "inside", "sameStyle"]),
]);
const NAMES = GAUGE.names;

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
  const width = NAMES.length;
  const values = new Float32Array((lines.length + 3) * width).fill(UNKNOWN);
  let index = 0;
  for (const setting of settingsOf(patch, lines)) {
    GAUGE.measureInto(values, ++index * width, setting);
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
