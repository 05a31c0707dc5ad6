import { ContentType } from "../grid/content-types.js";
import { isMarker, numberingOf } from "../grid/numbering.js";
import { endsWithColon, isAside, SENTENCE_LENGTH } from "../grid/remarks.js";
import { type CellBox, isAlone, isEmphasised, isTyped, isUnit, isWords, looksLike, standsOut } from "./boxes.js";

/** A label, and a box beside or below it that may be its value. */
export interface Candidate {
  readonly label: CellBox;
  readonly value: CellBox;
  readonly isBelow: boolean;
}

interface FieldEvidence {
  /** What it adds to the score of a value beside its label, and of one below it. */
  readonly weights: readonly [beside: number, below: number];
  readonly holds: (label: CellBox, value: CellBox) => boolean;
}

/** A pair that scores this much is a field. No one sign is enough, unless the two boxes also stand well. */
export const FIELD_SCORE = 4;
/** What a pair gains from a likely pair in line with it, or from a sure one next to it on its line. */
export const ALIGNED_WEIGHT = 2;
/** In empty columns. A long label runs over a few, but not over a page. */
const FAR = 6;
const LONGEST_LABEL = 200;
/** It holds its own label and value: "Date: 4 May". */
const WHOLE_FIELD = /^[^:：]{1,30}(?::\s+|：\s*)\S/;

const asks = ({ text }: CellBox): boolean => endsWithColon(text) || /[?？=]$/.test(text);

const EVIDENCE: Readonly<Record<string, FieldEvidence>> = {
  colon: { weights: [4, 4], holds: asks },
  labelStandsOut: { weights: [3, 2], holds: standsOut },
  valueIsFilledIn: {
    weights: [1, 0],
    holds: (label, value) => value.style.fill !== "" && value.style.fill !== label.style.fill,
  },
  valueIsFigureOrDate: { weights: [3, 3], holds: (_, value) => isTyped(value) },
  valueIsFormula: { weights: [1, 1], holds: (label, value) => value.isFormula && !label.isFormula },
  touching: { weights: [1, 0], holds: (_, value) => value.gap === 0 },
  // Along a run of boxes, labels and values take turns.
  labelsTurn: { weights: [1, 0], holds: (label, value) => label.place % 2 === 0 && value.gap === 0 },
  valueHasRoomBelow: { weights: [0, 1], holds: (_, value) => !runsOn(value) },

  far: { weights: [-2, 0], holds: (_, value) => value.gap > FAR },
  labelIsSentence: { weights: [-2, -3], holds: ({ text }) => text.length > SENTENCE_LENGTH },
  labelIsWholeField: { weights: [-4, -4], holds: (label) => !asks(label) && WHOLE_FIELD.test(label.text) },
  labelIsNumbered: { weights: [-1, -3], holds: ({ text }) => numberingOf(text) !== "" },
  labelIsValue: { weights: [-3, -3], holds: (label) => !asks(label) && followsLabel(label) },
  labelIsOutOfTurn: { weights: [-3, 0], holds: isOutOfTurn },
  underLabels: { weights: [-3, 0], holds: areUnderLabels },
  labelIsUnit: {
    weights: [-3, -3],
    holds: (label, value) => isUnit(label) && !standsOut(label, value),
  },
  labelIsHeading: {
    weights: [0, -5],
    holds: (label, { after }) => after !== undefined && after.rect.left <= label.rect.right,
  },
  rowOfWords: { weights: [-1, 0], holds: isAmongWords },
  valueIsRemark: { weights: [-3, -3], holds: (label, value) => !asks(label) && isWords(value) && isAside(value.text) },
  valueIsWholeField: { weights: [-2, -2], holds: (_, value) => WHOLE_FIELD.test(value.text) && value.gap > 0 },
  valueStandsOut: { weights: [-1, -3], holds: (label, value) => isWords(value) && standsOut(value, label) },
  // Name ____ Date ____
  valueIsNextLabel: { weights: [-3, 0], holds: (label, value) => value.gap > 0 && isLabelLike(label, value) },
  valueIsLabelBelow: { weights: [0, -3], holds: isLabelLike },
  valueHasValue: {
    weights: [-1, -3],
    holds: (_, value) => isWords(value) && opensPair(value) && !areUnderLabels(value, value.after),
  },
  rowOfFigures: { weights: [-6, 0], holds: (_, value) => isTyped(value) && value.after?.type === value.type },
  columnOfFigures: { weights: [0, -5], holds: (_, value) => isTyped(value) && isTyped(value.below) },
  columnsOfTable: {
    weights: [0, -2],
    holds: (label, value) => !asks(label) && runsOn(value) && (value.place > 0 || value.after?.gap === 0),
  },
  valueIsNumbered: { weights: [0, -4], holds: (_, { text }) => numberingOf(text) !== "" },
  headsList: { weights: [0, -3], holds: (label, value) => isAlone(label) && runsOn(value) },
  // A title over its subtitle, or a heading over its text.
  aloneOnTheirLines: {
    weights: [0, -5],
    holds: (label, value) => isAlone(label) && isAlone(value) && value.type !== ContentType.Figure,
  },
};
const ALL_EVIDENCE = Object.values(EVIDENCE);

function followsLabel(box: CellBox): boolean {
  const { before, gap } = box;
  return before !== undefined && gap === 0 && mayBeLabel(before) && (asks(before) || standsOut(before, box));
}

/** The box before it could be its label, unless that is merged down beside several. */
function isOutOfTurn(label: CellBox): boolean {
  const { before, place, rect } = label;
  if (!before || place % 2 === 0 || asks(label)) return false;
  return mayBeLabel(before) && before.rect.bottom === rect.bottom;
}

/** Three or more like words in a row are the header of an empty table, or a record, unless they pair off up to a figure. */
function isAmongWords(label: CellBox, value: CellBox): boolean {
  const isLike = (box: CellBox | undefined): boolean => box !== undefined && isWords(box) && looksLike(box, label);
  if (!isLike(value) || label.toFigure % 2 === 1) return false;
  return label.place > 1 || (value.after?.gap === 0 && isLike(value.after));
}

function runsOn(box: CellBox): boolean {
  return box.below !== undefined && looksLike(box, box.below);
}

/**
 * Two boxes side by side are both values if each has a label above it, and no column goes on below.
 *
 *   Invoice   Date
 *   F-204     2024-05-06
 */
function areUnderLabels(one: CellBox, other: CellBox | undefined): boolean {
  return [one, other].every((box) => box?.above && standsOut(box.above, box) && !runsOn(box));
}

function isLabelLike(label: CellBox, value: CellBox): boolean {
  return isWords(value) && isEmphasised(label) && looksLike(label, value) && !asks(label);
}

function opensPair(box: CellBox): boolean {
  const { after } = box;
  return after?.gap === 0 && box.place % 2 === 0 && (isTyped(after) || standsOut(box, after));
}

export function mayBeLabel(box: CellBox): boolean {
  return isWords(box) && box.text.length <= LONGEST_LABEL && !isMarker(box.text);
}

export function mayBeValue({ text }: CellBox): boolean {
  return !endsWithColon(text) || text.length > SENTENCE_LENGTH;
}

export function scoreOf({ label, value, isBelow }: Candidate): number {
  let score = 0;
  for (const { weights, holds } of ALL_EVIDENCE) {
    const weight = weights[Number(isBelow)];
    if (weight !== 0 && holds(label, value)) score += weight;
  }
  return score;
}
