import { ContentType } from "../grid/content-types.js";
import { isMarker, numberingOf } from "../grid/numbering.js";
import { endsWithColon, isAside, SENTENCE_LENGTH } from "../grid/remarks.js";
import { type Box, isAlone, isEmphasised, isWords, looksLike, standsOut } from "./boxes.js";

/** A label, and a box beside or below it that may be its value. */
export interface Pair {
  readonly label: Box;
  readonly value: Box;
  readonly isBelow: boolean;
}

interface Evidence {
  /** What it adds to the score of a value beside its label, and of one below it. */
  readonly weights: readonly [beside: number, below: number];
  readonly holds: (label: Box, value: Box) => boolean;
}

/** A pair that scores this much is a field. No one sign is enough, unless the two boxes also stand well. */
export const FIELD_SCORE = 4;
/** What a pair gains from a likely pair in line with it: above or below it, or beside it if its value is below. */
export const ALIGNED_WEIGHT = 2;
/** In empty columns. A long label runs over a few, but not over a page. */
const FAR = 6;
const LONGEST_LABEL = 200;
/** It holds its own label and value: "Date: 4 May". */
const WHOLE_FIELD = /^[^:：]{1,30}(?::\s+|：\s*)\S/;

const isTyped = (box: Box | undefined): box is Box =>
  box !== undefined && !isWords(box) && box.type !== ContentType.Mark;
const asks = ({ text }: Box): boolean => endsWithColon(text) || /[?？=]$/.test(text);

const EVIDENCE: Readonly<Record<string, Evidence>> = {
  colon: { weights: [4, 3], holds: asks },
  labelStandsOut: { weights: [3, 2], holds: standsOut },
  valueIsFilledIn: {
    weights: [1, 0],
    holds: (label, value) => value.style.fill !== "" && value.style.fill !== label.style.fill,
  },
  valueIsFigureOrDate: { weights: [3, 3], holds: (_, value) => isTyped(value) },
  valueIsFormula: { weights: [1, 1], holds: (label, value) => value.isFormula && !label.isFormula },
  touching: { weights: [1, 0], holds: (_, value) => value.gap === 0 },
  // Along a run of boxes, labels and values take turns.
  labelsTurn: { weights: [1, 0], holds: (label) => label.place % 2 === 0 },
  valueHasRoomBelow: { weights: [0, 1], holds: (_, value) => !value.below || !looksLike(value, value.below) },

  far: { weights: [-2, 0], holds: (_, value) => value.gap > FAR },
  labelIsSentence: { weights: [-2, -3], holds: ({ text }) => text.length > SENTENCE_LENGTH },
  labelIsWholeField: { weights: [-4, -4], holds: (label) => !asks(label) && WHOLE_FIELD.test(label.text) },
  labelIsNumbered: { weights: [-1, -3], holds: ({ text }) => numberingOf(text) !== "" },
  labelIsValue: { weights: [-3, -3], holds: (label) => !asks(label) && followsLabel(label) },
  valueIsRemark: { weights: [-3, -3], holds: (label, value) => !asks(label) && isWords(value) && isAside(value.text) },
  valueIsWholeField: { weights: [-2, -2], holds: (_, value) => WHOLE_FIELD.test(value.text) && value.gap > 0 },
  valueStandsOut: { weights: [-1, -3], holds: (label, value) => isWords(value) && standsOut(value, label) },
  // Name ____ Date ____
  valueIsNextLabel: { weights: [-3, 0], holds: (label, value) => value.gap > 0 && isLabelLike(label, value) },
  valueIsLabelBelow: { weights: [0, -3], holds: isLabelLike },
  valueHasValue: { weights: [-1, -3], holds: (_, value) => isWords(value) && opensPair(value) },
  rowOfFigures: { weights: [-6, 0], holds: (_, value) => isTyped(value) && value.after?.type === value.type },
  columnOfFigures: { weights: [0, -5], holds: (_, value) => isTyped(value) && isTyped(value.below) },
  // A title over its subtitle, or a heading over its text.
  aloneOnTheirLines: {
    weights: [0, -5],
    holds: (label, value) => isAlone(label) && isAlone(value) && value.type !== ContentType.Figure,
  },
};
const ALL_EVIDENCE = Object.values(EVIDENCE);

function followsLabel(box: Box): boolean {
  const { before, gap } = box;
  return before !== undefined && gap === 0 && mayBeLabel(before) && (asks(before) || standsOut(before, box));
}

function isLabelLike(label: Box, value: Box): boolean {
  return isWords(value) && isEmphasised(label) && looksLike(label, value) && !asks(label);
}

function opensPair(box: Box): boolean {
  const { after } = box;
  return after?.gap === 0 && box.place % 2 === 0 && (isTyped(after) || standsOut(box, after));
}

export function mayBeLabel(box: Box): boolean {
  return isWords(box) && box.text.length <= LONGEST_LABEL && !isMarker(box.text);
}

export function mayBeValue({ text }: Box): boolean {
  return !endsWithColon(text) || text.length > SENTENCE_LENGTH;
}

export function scoreOf({ label, value, isBelow }: Pair): number {
  let score = 0;
  for (const { weights, holds } of ALL_EVIDENCE) {
    const weight = weights[Number(isBelow)];
    if (weight !== 0 && holds(label, value)) score += weight;
  }
  return score;
}
