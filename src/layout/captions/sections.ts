import { placeKey, type Rect } from "../../model/address.js";
import type { Block, FormBlock, TextBlock } from "../blocks.js";
import type { Line } from "../grid/line.js";
import type { Patch } from "../grid/patch.js";
import { isAside, readsAsNote, SENTENCE_LENGTH } from "../grid/remarks.js";
import { type Finding, isLoose, MOST_TITLES } from "./finding.js";
import type { SectionHeading } from "./outline.js";

/** A table's own caption after prose, or a sheet's title with its subtitles, has no more lines. */
const MOST_CAPTION_LINES = 3;
/** So few fields, right on top of a table, say what it is about. */
const MOST_CAPTION_FIELDS = 3;
/** In rows. A longer form is a thing of its own, and so is one further from the table. */
const LONGEST_PREAMBLE = 12;
const FARTHEST_PREAMBLE = 4;

/** Cuts a document's text at its headings. Each is the title of the text under it, or of the block that follows. */
export function splitAtHeadings(
  findings: readonly Finding[],
  outline: ReadonlyMap<Patch, SectionHeading[]>,
): Finding[] {
  const result: Finding[] = [];
  let titles: Rect[] = [];
  let opensSection = false;
  for (const [at, finding] of findings.entries()) {
    if (!isLoose(finding)) {
      const titled = { ...finding, titles: [...titles, ...finding.titles] };
      result.push(opensSection ? { ...titled, opensSection } : titled);
      [titles, opensSection] = [[], false];
      continue;
    }
    let headings = outline.get(finding) ?? [];
    const bannerEnd = at === 0 ? endOfBanner(finding, headings) : 0;
    headings = headings.filter((heading) => heading.at >= bannerEnd);
    const leadEnd = headings[0]?.at ?? finding.length;
    if (bannerEnd > 0) result.push({ ...textOf(finding.slice(0, bannerEnd)), banner: "rect" });
    else if (leadEnd > 0) result.push(finding.slice(0, leadEnd));

    const next = findings[at + 1];
    const isBlockBelow = next && !isLoose(next) && next.rect.top > finding.rows[finding.length - 1];
    for (const [index, heading] of headings.entries()) {
      const following = headings.at(index + 1);
      let section = finding.slice(heading.at, following?.at);
      if (!following && isBlockBelow) {
        opensSection = section.length <= MOST_TITLES;
        const start = opensSection ? 0 : startOfCaption(section);
        titles = section.lines(start).map(({ rect }) => rect);
        section = section.slice(0, start);
      }
      if (section.length > 1) result.push({ ...textOf(section.slice(1)), titles: [heading.rect], opensSection: true });
      else if (section.length === 1) result.push({ ...textOf(section), opensSection: true });
    }
  }
  return result;
}

function textOf({ rect }: Patch): TextBlock {
  return { kind: "text", rect, titles: [], notes: [] };
}

/** The few short lines above a document's first section are its title. Gives 0 if there are none. */
function endOfBanner(loose: Patch, [first, second]: readonly SectionHeading[]): number {
  const isTitle = first?.at === 0 && first.numbering === "" && second?.parent === first;
  const end = (isTitle ? second : first)?.at ?? 0;
  const isShort = (line: Line): boolean => line.firstText.length < SENTENCE_LENGTH;
  return end <= MOST_CAPTION_LINES && loose.lines(0, end).every(isShort) ? end : 0;
}

/** The last lines of a section are the caption of the block below if they are no prose, and follow prose or a gap. */
function startOfCaption(section: Patch): number {
  const isProse = (line: Line): boolean =>
    readsAsNote(line) && /[.。]$/.test(line.firstText) && !isAside(line.firstText);
  for (let at = section.length - 1; at >= section.length - MOST_CAPTION_LINES; at--) {
    if (isProse(section.line(at))) return at + 1;
    if (section.gapAbove(at) > 0) return at;
  }
  return section.length;
}

/** Tells each block the headings that it stands under: with its own, the nearest two. */
export function withHeadings(blocks: readonly Block[], outline: ReadonlyMap<Patch, SectionHeading[]>): Block[] {
  const byPlace = new Map([...outline.values()].flat().map((one) => [placeKey(one.rect.top, one.rect.left), one]));
  const ownHeadingOf = (block: Block | undefined): SectionHeading | undefined => {
    const start = block && (block.titles[0] ?? block.rect);
    return start && byPlace.get(placeKey(start.top, start.left));
  };
  let current: SectionHeading | undefined;
  // Headings with nothing but another heading under them, which no chunk has said yet.
  let unsaid: Rect[] = [];
  return blocks.map((block, at) => {
    const { top } = block.titles[0] ?? block.rect;
    const own = ownHeadingOf(block);
    current = own ?? current;
    if (own && isOnlyHeading(block) && ownHeadingOf(blocks[at + 1])?.parent === own) {
      unsaid.push(block.rect);
      return { ...block, isBareHeading: true };
    }
    const isUnder = current !== undefined && current.rect.top <= top;
    const open = isUnder ? [current?.parent, own ? undefined : current] : [];
    const headings = unsaid.length > 0 ? unsaid : open.flatMap((heading) => (heading ? [heading.rect] : []));
    unsaid = [];
    const preamble = preambleOf(block, blocks[at - 1]);
    const captions = preamble ? captionsOf(preamble, block) : [];
    if (preamble && !preamble.opensSection) headings.push(...preamble.titles.slice(0, 1));
    return headings.length + captions.length > 0 ? { ...block, inherited: { headings, captions } } : block;
  });
}

function isOnlyHeading({ kind, titles, notes, banner }: Block): boolean {
  return kind === "text" && titles.length + notes.length === 0 && !banner;
}

/**
 * A few fields do not part a table from the title above them.
 *
 *   Depot stock              ← heads the table too
 *   (in crates)
 *   Counted by   Ana Ruiz
 *   Item   Count
 */
function preambleOf({ kind, rect, titles }: Block, form: Block | undefined): FormBlock | undefined {
  if (kind !== "table" || titles.length > 0 || form?.kind !== "form") return undefined;
  const { top, bottom, left, right } = form.rect;
  const isAbove = bottom < rect.top && left <= rect.right && right >= rect.left;
  return isAbove && bottom - top < LONGEST_PREAMBLE && rect.top - bottom <= FARTHEST_PREAMBLE ? form : undefined;
}

function captionsOf({ rect, titles, fields }: FormBlock, table: Block): Rect[] {
  const isCaption = fields.length > 0 && fields.length <= MOST_CAPTION_FIELDS && rect.bottom + 1 === table.rect.top;
  return [...titles.slice(1), ...(isCaption ? [rect] : [])];
}
