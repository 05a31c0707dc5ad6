import { type Rect, union } from "../../model/address.js";
import { endsWithColon, isAside, PHRASE_LENGTH } from "../grid/remarks.js";
import { type CellBox, isEmphasised, isWords, looksLike, standsOut } from "./boxes.js";
import { ALIGNED_WEIGHT, type Candidate, FIELD_SCORE, mayBeLabel, mayBeValue, scoreOf } from "./evidence.js";

/** An address has no more lines. */
const MOST_VALUE_LINES = 6;

export interface BoxedField {
  readonly label: CellBox;
  /** The value, and what runs on from it: a unit, a remark, the next lines of an address. */
  readonly values: readonly CellBox[];
  /** A label merged down beside several fields. */
  readonly group?: CellBox | undefined;
  /** Around label and values. */
  readonly rect: Rect;
}

/**
 * Pairs labels with values, the best scores first, and gives the fields in reading order.
 *
 * @param bonus Added to each score of a value beside its label, where the boxes are known to be a form.
 */
export function findFields(boxes: readonly CellBox[], bonus = 0): BoxedField[] {
  const scores = new Map(boxes.flatMap(pairsOf).map((pair) => [pair, scoreOf(pair) + (pair.isBelow ? 0 : bonus)]));
  const likely = choose(scores, FIELD_SCORE - ALIGNED_WEIGHT);
  const sure = choose(scores, FIELD_SCORE);
  for (const [pair, score] of scores) {
    if (isAligned(pair, likely) || takesTurns(pair, sure)) scores.set(pair, score + ALIGNED_WEIGHT);
  }
  const chosen = choose(scores, FIELD_SCORE);

  const taken = new Set([...chosen.values()].flatMap(({ label, value }) => [label, value]));
  const groups = new Map<CellBox, CellBox>();
  return boxes.flatMap((label) => {
    const pair = chosen.get(label);
    if (!pair) return [];
    const values = valuesOf(pair, chosen, taken);
    for (const value of values) taken.add(value);
    const group = pair.isBelow ? undefined : groupOf(label, label.above && groups.get(label.above), taken);
    if (group) groups.set(label, group);
    return [{ label, values, group, rect: values.map(({ rect }) => rect).reduce(union, label.rect) }];
  });
}

function pairsOf(label: CellBox): Candidate[] {
  if (!mayBeLabel(label)) return [];
  return [label.after, label.below].flatMap((value, at) =>
    value && mayBeValue(value) ? [{ label, value, isBelow: at === 1 }] : [],
  );
}

/** By label. No box is in two pairs. */
function choose(scores: ReadonlyMap<Candidate, number>, least: number): Map<CellBox, Candidate> {
  const chosen = new Map<CellBox, Candidate>();
  const taken = new Set<CellBox>();
  for (const [pair] of [...scores].filter(([, score]) => score >= least).sort((a, b) => b[1] - a[1])) {
    if (taken.has(pair.label) || taken.has(pair.value)) continue;
    taken.add(pair.label).add(pair.value);
    chosen.set(pair.label, pair);
  }
  return chosen;
}

function isAligned({ label, value, isBelow }: Candidate, likely: ReadonlyMap<CellBox, Candidate>): boolean {
  return (isBelow ? [label.before, label.after] : [label.above, label.below]).some((neighbour) => {
    const other = neighbour && likely.get(neighbour);
    if (other?.isBelow !== isBelow) return false;
    return isBelow ? looksLike(label, other.label) : other.value.rect.left === value.rect.left;
  });
}

/**
 * A pair just before or after it on its line has a label that is set alike.
 *
 *   Name   Ana Ruiz   Date   2024-05-06
 */
function takesTurns({ label, value, isBelow }: Candidate, sure: ReadonlyMap<CellBox, Candidate>): boolean {
  const neighbours = isBelow ? [] : [label.before?.before, value.after];
  return neighbours.some((other) => other && sure.get(other)?.isBelow === false && looksLike(label, other));
}

/**
 * A value runs on along its line, or down where its label stands above it or is merged down beside it.
 *
 *   Weight   12   kg       Bill to:
 *                          Kestrel Marine
 *                          4 Quay Road
 */
function valuesOf(
  { label, value, isBelow }: Candidate,
  byLabel: ReadonlyMap<CellBox, Candidate>,
  taken: ReadonlySet<CellBox>,
): CellBox[] {
  const isFree = (box: CellBox | undefined): box is CellBox =>
    box !== undefined && !taken.has(box) && !endsWithColon(box.text);
  const values = [value];
  if (!isBelow) {
    const isNextLabel = (box: CellBox): boolean => {
      const isAmongLabels = [box.above, box.below].some((other) => other && byLabel.has(other));
      return isWords(box) && (isAmongLabels || (standsOut(label, value) && looksLike(label, box)));
    };
    for (let box = value.after; isFree(box) && box.gap === 0 && !isNextLabel(box); box = box.after) {
      if (isBlankLabel(box, value)) break;
      values.push(box);
    }
    if (values.length > 1) return values;
  }
  for (let box = value.below; isFree(box) && values.length < MOST_VALUE_LINES; box = box.below) {
    if (standsOut(box, value) || (!isBelow && box.rect.top > label.rect.bottom)) break;
    values.push(box);
  }
  return values;
}

/**
 * Words after words are no unit. They may be a label that has no value yet.
 *
 *   Name   Ana Ruiz   Office
 */
function isBlankLabel(box: CellBox, value: CellBox): boolean {
  return isWords(box) && isWords(value) && !isAside(box.text);
}

/**
 * A label that is merged down names each field beside it.
 *
 *   Sender   Name    Ana Ruiz
 *     ↕      Phone   555 0142
 */
function groupOf(label: CellBox, groupAbove: CellBox | undefined, taken: ReadonlySet<CellBox>): CellBox | undefined {
  if (groupAbove && groupAbove.rect.bottom >= label.rect.top) return groupAbove;
  const { before, gap } = label;
  if (!before || gap > 0 || taken.has(before) || !mayBeLabel(before)) return undefined;
  const isName = isEmphasised(before) || before.text.length <= PHRASE_LENGTH;
  return isName && before.rect.bottom > label.rect.bottom ? before : undefined;
}
