import { cellRect, intersection, type Rect, union } from "../../model/address.js";
import type { FormBlock, FormField } from "../blocks.js";
import type { Finding } from "../captions/finding.js";
import type { Patch } from "../grid/patch.js";
import { endsWithColon, SENTENCE_LENGTH } from "../grid/remarks.js";
import { boxesOf, type CellBox, isEmphasised, isWords, looksLike } from "./boxes.js";
import { ALIGNED_WEIGHT, mayBeLabel } from "./evidence.js";
import { type BoxedField, findFields } from "./pairing.js";

/** Nobody fills in a form of more lines. Longer text is not looked through, which would take an object a cell. */
const MOST_LINES = 5000;
/** In empty rows. */
const WIDEST_GAP = 2;

/** The lines of a patch from `from` up to, but without, `to`. */
interface Band {
  from: number;
  to: number;
  readonly fields: BoxedField[];
}

/** The forms among lines that are in no table, and between them the lines that are still loose. */
export function readLoose(patch: Patch): Finding[] {
  if (patch.length === 0) return [];
  if (patch.length > MOST_LINES) return [patch];
  const lines = boxesOf(patch);
  const findings: Finding[] = [];
  let done = 0;
  for (const band of findBands(patch, lines)) {
    if (isCaption(band, patch)) continue;
    const headed = readHeadedForms(patch, lines, band, done);
    const from = headed?.from ?? band.from;
    if (from > done) findings.push(patch.slice(done, from));
    findings.push(...(headed?.forms ?? [readTitledForm(patch, lines, band)]));
    done = band.to;
  }
  return done < patch.length ? [...findings, patch.slice(done)] : findings;
}

/** A patch that is known to be one form. */
export function readForm(patch: Patch): FormBlock {
  return formOf(patch, findFields(boxesOf(patch).flat(), ALIGNED_WEIGHT));
}

/** The runs of lines that have fields, with the lines around them that belong to the same form. */
function findBands(patch: Patch, lines: readonly CellBox[][]): Band[] {
  const fields = findFields(lines.flat());
  const labels = new Set(fields.map(({ label }) => label));
  const inForm = new Set(fields.flatMap(({ label, values }) => [label, ...values]));
  const isField = lines.map(() => false);
  for (const field of fields) isField.fill(true, field.label.line, lastLineOf(field) + 1);

  for (const box of lines.flat()) {
    if (box.above && isBlank(box) && isBlank(box.above)) isField.fill(true, box.above.line, box.line + 1);
  }

  const continues = (box: CellBox, neighbour: CellBox | undefined): boolean => {
    if (!neighbour || !inForm.has(neighbour)) return false;
    return labels.has(neighbour) ? isBlankField(box, neighbour) : neighbour === box.above && looksLike(box, neighbour);
  };
  const spread = (boxes: readonly CellBox[], side: "above" | "below"): void => {
    for (const box of boxes) {
      if (inForm.has(box) || !continues(box, box[side])) continue;
      if (labels.has(box[side] ?? box)) labels.add(box);
      inForm.add(box);
      isField[box.line] = true;
    }
  };
  spread(lines.flat(), "above");
  spread(lines.flat().reverse(), "below");

  const bands: Band[] = [];
  let next = 0;
  let reach = -1;
  for (let at = 0; at < lines.length; at++) {
    if (!isField[at]) continue;
    const last = bands.at(-1);
    if (last && (at <= reach || joins(patch, lines, last, at, inForm))) last.to = at + 1;
    else bands.push({ from: at, to: at + 1, fields: [] });
    for (; fields[next]?.label.line === at; next++) {
      bands[bands.length - 1].fields.push(fields[next]);
      reach = Math.max(reach, lastLineOf(fields[next]));
    }
  }
  return bands;
}

/** Two such labels under one another are a form that nobody has filled in. */
function isBlank({ text, after }: CellBox): boolean {
  return endsWithColon(text) && text.length < SENTENCE_LENGTH && (!after || endsWithColon(after.text));
}

function lastLineOf({ values }: BoxedField): number {
  return values[values.length - 1].line;
}

/**
 * A label with no value is known by the label next to it. A plain line above or below plain fields may be their title or
 * a note, unless it is ruled like them.
 *
 *   Name:     Ana Ruiz
 *   Office:              ← a field
 */
function isBlankField(box: CellBox, label: CellBox): boolean {
  const isSetAlike = looksLike(box, label) && box.style.fontSize === label.style.fontSize;
  if (!mayBeLabel(box) || !isSetAlike || box.rect.right !== label.rect.right) return false;
  if (endsWithColon(label.text)) return endsWithColon(box.text);
  const isRuled = box.style.borderBottom && label.style.borderBottom;
  return isRuled || box.style.fill !== "" || (label === box.above && isEmphasised(box));
}

/** A form runs on over a narrow gap and over one plain line, but not over a heading. */
function joins(
  patch: Patch,
  lines: readonly CellBox[][],
  band: Band,
  at: number,
  inForm: ReadonlySet<CellBox>,
): boolean {
  if (band.to < at) {
    const isTight = patch.gapAbove(at - 1) === 0 && patch.gapAbove(at) === 0;
    return band.to === at - 1 && isTight && !lines[at - 1].some(isEmphasised);
  }
  const gap = patch.gapAbove(at);
  const isHeaded = lines[at].some((box) => !inForm.has(box) && headsFields(box, inForm));
  const isInLine = lines[at].some(({ rect }) => rect.left === lines[at - 1][0].rect.left);
  return gap === 0 || (gap <= WIDEST_GAP && isInLine && !isHeaded);
}

function headsFields(box: CellBox, inForm: ReadonlySet<CellBox>): boolean {
  const { below } = box;
  if (!below || !inForm.has(below) || !isWords(box) || !isEmphasised(box)) return false;
  return !looksLike(box, below) || box.rect.right > below.rect.right || box.style.fontSize > below.style.fontSize;
}

/** One pair on a sheet that has more is a title with its remark, or a note such as a source. */
function isCaption({ from, to, fields }: Band, patch: Patch): boolean {
  return to - from === 1 && fields.length < 2 && patch.grid.sheet.cells.rowCount > 1;
}

/**
 * Forms side by side are read apart where they have headings of their own.
 *
 *   Loan              Summary
 *   Amount   900      Payment    78
 *   Rate      5%      Interest   45
 */
function readHeadedForms(
  patch: Patch,
  lines: readonly CellBox[][],
  { from: first, to, fields }: Band,
  earliest: number,
): { from: number; forms: Finding[] } | undefined {
  const labels = new Set(fields.map(({ label }) => label));
  const used = new Set(fields.flatMap(({ label, values, group }) => [label, ...values, group]));
  const isHeading = (box: CellBox): boolean => !used.has(box) && headsFields(box, labels);
  const from = [first - 1, first].find((at) => at >= earliest && lines[at].length > 1 && lines[at].some(isHeading));
  if (from === undefined) return undefined;

  const spans = [
    ...fields.map(({ rect, group }) => union(rect, group?.rect ?? rect)),
    ...lines[from].map(({ rect }) => rect),
  ];
  const crossed = new Set(
    spans.flatMap(({ left, right }) => Array.from({ length: right - left }, (_, at) => left + at + 1)),
  );
  const cuts = lines[from]
    .slice(1)
    .filter((box) => (isHeading(box) || labels.has(box)) && !crossed.has(box.rect.left))
    .map(({ rect }) => rect.left);
  if (cuts.length === 0) return undefined;

  const forms = patch
    .slice(from, to)
    .cutLeftOf(cuts)
    .map((lane): Finding => {
      const { rect } = lane;
      const own = fields.filter(({ label }) => intersection(label.rect, rect));
      if (own.length === 0) return lane;
      if (own[0].label.line === from) return formOf(lane, own);
      return { ...formOf(lane.slice(1), own), titles: [lane.line(0).rect] };
    });
  return { from, forms };
}

/**
 * One text in a form's top left corner, with nothing under it, is its title.
 *
 *   INVOICE      Number   1042
 *                Date     2024-05-06
 */
function readTitledForm(patch: Patch, lines: readonly CellBox[][], { from, to, fields }: Band): FormBlock {
  const part = patch.slice(from, to);
  const [corner] = lines[from];
  const isInField = fields.some(({ label, group }) => label === corner || group === corner);
  if (isInField || fields.length === 0 || !isWords(corner) || endsWithColon(corner.text)) return formOf(part, fields);
  const [margin, rest] = part.cutLeftOf([corner.rect.left + 1]);
  return margin.length > 1 ? formOf(part, fields) : { ...formOf(rest, fields), titles: [margin.rect] };
}

function formOf(patch: Patch, fields: readonly BoxedField[]): FormBlock {
  return { kind: "form", rect: patch.rect, titles: [], notes: [], fields: fields.map(fieldOf) };
}

function fieldOf({ label, values, group }: BoxedField): FormField {
  const cellOf = ({ rect }: CellBox): Rect => cellRect(rect.top, rect.left);
  return { label: cellOf(label), value: values.map(cellOf).reduce(union), ...(group && { group: cellOf(group) }) };
}
