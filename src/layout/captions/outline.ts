import type { Rect } from "../../model/address.js";
import { ContentType } from "../grid/content-types.js";
import type { Line } from "../grid/line.js";
import { isMarker, numberingOf } from "../grid/numbering.js";
import type { Patch } from "../grid/patch.js";
import { isAside, SENTENCE_LENGTH } from "../grid/remarks.js";
import { type Finding, isLoose } from "./finding.js";

/** Headings open every chunk under them, so a longer line is text. */
const LONGEST_HEADING = 80;
/** So many headings make a sheet a document. One with tables has a bold title and bold notes without being one. */
const FEWEST_HEADINGS = 2;
const FEWEST_BESIDE_TABLES = 3;
/** Longer text is an export, and not looked through. */
const MOST_LINES = 20_000;
/** So many lines that are set alike are a text, even if none is a sentence. */
const SHORTEST_PARAGRAPH = 3;
const CLAUSE_END = /[.。,，、;；]$/;

/** How a line is set. */
interface Typesetting {
  readonly numbering: string;
  readonly fontSize: number;
  readonly emphasis: string;
  readonly left: number;
}

export interface SectionHeading extends Typesetting {
  /** The index of its line in its patch. */
  readonly at: number;
  readonly rect: Rect;
  readonly headsProse: boolean;
  parent?: SectionHeading | undefined;
}

/** The headings in each run of loose lines, each with its parent. None unless the sheet is a document. */
export function findOutline(findings: readonly Finding[]): Map<Patch, SectionHeading[]> {
  const outline = new Map<Patch, SectionHeading[]>();
  for (const [at, finding] of findings.entries()) {
    if (!isLoose(finding) || finding.length > MOST_LINES) continue;
    const next = findings[at + 1];
    outline.set(finding, headingsIn(finding, next !== undefined && next.rect.top > finding.rows[finding.length - 1]));
  }
  const headings = [...outline.values()].flat();
  const hasTables = findings.some((finding) => !isLoose(finding) && finding.kind === "table");
  const isDocument =
    headings.filter(({ numbering }) => numbering !== "").length >= FEWEST_HEADINGS ||
    headings.filter(({ headsProse }) => headsProse).length >= (hasTables ? FEWEST_BESIDE_TABLES : FEWEST_HEADINGS);
  if (!isDocument) return new Map();
  for (const [at, heading] of headings.entries()) heading.parent = parentOf(heading, headings[at - 1]);
  return outline;
}

function headingsIn(loose: Patch, isFollowed: boolean): SectionHeading[] {
  const lines = loose.lines();
  const settings = lines.map(settingOf);
  return lines.flatMap((line, at) => {
    const [above, own, below] = [settings[at - 1], settings[at], settings[at + 1]];
    if ((!below && !isFollowed) || !readsAsHeading(line)) return [];
    const isSetOff = at === 0 || loose.gapAbove(at) > 0;
    const isHeading =
      own.numbering === ""
        ? isStyled(own, isSetOff ? undefined : above, below)
        : isNumbered(own, above, below, isSetOff);
    const paragraph = settings.slice(at + 1, at + 1 + SHORTEST_PARAGRAPH).filter((one) => isSetAlike(one, below));
    const headsProse = below !== undefined && (isProse(lines[at + 1]) || paragraph.length === SHORTEST_PARAGRAPH);
    return isHeading ? [{ at, rect: line.rect, headsProse, ...own }] : [];
  });
}

function settingOf({ grid, start, firstText, emphasis, left }: Line): Typesetting {
  const numbering = grid.type(start) === ContentType.Label || isMarker(firstText) ? numberingOf(firstText) : "";
  return { numbering, fontSize: grid.sheet.style(start).fontSize, emphasis, left };
}

/** A few words, perhaps with their number in a cell of its own. */
function readsAsHeading({ grid, end, count, isLone, firstText }: Line): boolean {
  const isOneText = isLone || (count === 2 && isMarker(firstText));
  if (!isOneText || grid.type(end - 1) !== ContentType.Label) return false;
  const text = grid.text(end - 1);
  const isWhole = numberingOf(text) !== "" || !isAside(text);
  return isWhole && text.length <= LONGEST_HEADING && !CLAUSE_END.test(text);
}

function isProse({ grid, end }: Line): boolean {
  const text = grid.text(end - 1);
  return text.length > SENTENCE_LENGTH || CLAUSE_END.test(text);
}

/** Bold, filled or larger than the line below it, and no part of a paragraph that is all set so. */
function isStyled(own: Typesetting, above: Typesetting | undefined, below: Typesetting | undefined): boolean {
  if ([above, below].some((other) => other?.numbering === "" && isSetAlike(own, other))) return false;
  return own.emphasis !== "" || (below !== undefined && own.fontSize > below.fontSize);
}

/**
 * Numbered lines with nothing between them are a list.
 *
 *   2. Travel                 ← heading
 *   Claims need:
 *   (1) A receipt
 *   (2) A signature
 */
function isNumbered(
  own: Typesetting,
  above: Typesetting | undefined,
  below: Typesetting | undefined,
  isSetOff: boolean,
): boolean {
  if ([above, below].some((other) => other?.numbering === own.numbering && isSetAlike(own, other))) return false;
  const isSectionNumber = /\.|[第一]/.test(own.numbering);
  const isOutdented = below !== undefined && below.left > own.left;
  return [isSetOff, isSectionNumber, isOutdented, own.emphasis !== ""].includes(true);
}

function isSetAlike(one: Typesetting, other: Typesetting): boolean {
  return one.emphasis === other.emphasis && one.fontSize === other.fontSize && one.left === other.left;
}

/** The parent of the open heading that is set like this one, or else the nearest open heading that outranks it. */
function parentOf(heading: SectionHeading, previous: SectionHeading | undefined): SectionHeading | undefined {
  for (let open = previous; open; open = open.parent) {
    if (open.numbering === heading.numbering && isSetAlike(open, heading)) return open.parent;
  }
  let parent = previous;
  for (let open = previous; open; open = open.parent) {
    if (heading.numbering !== "" && open.numbering === heading.numbering && open.left >= heading.left)
      parent = open.parent;
  }
  while (parent && !outranks(parent, heading)) parent = parent.parent;
  return parent;
}

/** The first thing in which two headings differ decides. Of two numberings, the one that came first is the outer. */
function outranks(upper: Typesetting, lower: Typesetting): boolean {
  const depthOf = ({ numbering }: Typesetting): number => (/^1(\.1)*$/.test(numbering) ? numbering.length : Number.NaN);
  const weightOf = ({ emphasis }: Typesetting): number =>
    Number(emphasis.startsWith("bold")) + Number(emphasis.replace("bold", "") !== "");
  const leads = [
    depthOf(lower) - depthOf(upper),
    upper.fontSize - lower.fontSize,
    lower.left - upper.left,
    weightOf(upper) - weightOf(lower),
    Number(upper.numbering !== "" && upper.numbering !== lower.numbering),
  ];
  return (leads.find(Boolean) ?? 0) > 0;
}
