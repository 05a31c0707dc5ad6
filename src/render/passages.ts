import type { Block, FormBlock, TableBlock, TextBlock } from "../layout/blocks.js";
import { formatAddress, type Rect } from "../model/address.js";
import { addToList } from "../model/lists-by-key.js";
import { firstAtLeast } from "../model/search.js";
import type { SheetData } from "../model/sheet-data.js";
import { CellTexts, type ValueStyle } from "./cell-texts.js";
import { oneLine } from "./clean-text.js";
import { ColourMarks } from "./colours/colour-marks.js";
import { joinPath, splitSharedParents } from "./headers.js";
import { withHiddenColumns } from "./hidden-marks.js";
import { formLines, frameLines, linesOf, linkLines, markedTextOf, textOf } from "./lines.js";
import type { Markup } from "./markup.js";
import type { TextLine } from "./phrase.js";
import { placeAnnotations } from "./place-annotations.js";
import { TableGrid } from "./table-grid.js";
import { TableRows } from "./table-rows.js";

const LONGEST_ROW_NAME = 60;

/** A block as text. A document is its passages in a row, and chunks are cut from them. */
export type Passage = TablePassage | ProsePassage;

interface Titled {
  /** "" if there is none. */
  readonly title: string;
  readonly titleRect?: Rect | undefined;
}

interface Headed extends Titled {
  /** The lines at the top of the sheet that head this too. A document says them once, and chunks repeat them. */
  readonly banner: readonly TextLine[];
  /** Lines of earlier passages that head this one. Only chunks repeat them. */
  readonly inherited?: { readonly headings: readonly TextLine[]; readonly captions: readonly TextLine[] } | undefined;
}

export interface TablePassage extends Headed {
  readonly kind: "table";
  readonly block: TableBlock;
  /** Subtitles, units, and a parent header that all data columns share. */
  readonly captions: readonly TextLine[];
  /** Not escaped; "" for a column without one. */
  readonly headers: readonly string[];
  readonly rows: TableRows;
  /** By entry of the body: the annotations that float beside that row. */
  readonly asides: ReadonlyMap<number, TextLine[]>;
  readonly notes: readonly TextLine[];
}

export interface ProsePassage extends Headed {
  readonly kind: "form" | "text";
  /** Absent for annotations that stand by themselves. */
  readonly block?: Block;
  /** None under a bare heading, which the next passage inherits. */
  readonly lines: readonly TextLine[];
}

export function* passagesOf(
  sheet: SheetData,
  blocks: readonly Block[],
  markup: Markup,
  values: ValueStyle,
  colours = new ColourMarks(),
): Generator<Passage> {
  const { inline, asides, loose } = placeAnnotations(sheet, blocks, colours.inline);
  const texts = new CellTexts(sheet, markup, values, inline);
  let banner = blocks[0]?.banner === "rect" ? linesOf(texts, blocks[0].rect) : [];
  let looseDone = 0;
  function* looseAbove(row: number): Generator<Passage> {
    const from = looseDone;
    while (loose[looseDone]?.rect.top < row) looseDone++;
    if (looseDone > from) yield { kind: "text", title: "", banner, lines: loose.slice(from, looseDone) };
  }

  for (const block of blocks) {
    yield* looseAbove(block.rect.top);
    const frame = frameOf(texts, block, asides.get(block) ?? []);
    const inherited = block.inherited && {
      headings: block.inherited.headings.map((rect) => ({ phrase: [{ text: markedTextOf(sheet, rect) }], rect })),
      captions: block.inherited.captions.flatMap((rect) => frameLines(texts, rect)),
    };
    if (block.kind === "table") {
      const rows = new TableRows(block, new TableGrid(sheet, block, "text"), texts, colours);
      const table = tablePassage(texts, block, frame, rows);
      yield { banner, inherited, ...table, notes: [...table.notes, ...(colours.notes.get(block) ?? [])] };
    } else if (block.isBareHeading && frame.asides.length === 0 && isPlain(texts, block.rect)) {
      const title = markedTextOf(sheet, block.rect);
      yield { kind: "text", block, title, titleRect: block.rect, banner, lines: [] };
    } else {
      const body = block.banner === "rect" ? banner : proseLines(texts, block);
      const { title, titleRect, captions, notes } = frame;
      const lines = [...captions, ...body, ...notes, ...frame.asides];
      yield { kind: block.kind, block, title, titleRect, banner, inherited, lines };
    }
    if (block.banner === "titles") banner = block.titles.flatMap((rect) => frameLines(texts, rect));
  }
  yield* looseAbove(Number.POSITIVE_INFINITY);
}

/** A title is bare text, and would lose a link or a comment. */
function isPlain(texts: CellTexts, { top, left, right }: Rect): boolean {
  return !texts.isRich(top, left) && !texts.isRich(top, right);
}

function proseLines(texts: CellTexts, block: FormBlock | TextBlock): TextLine[] {
  return block.kind === "form" ? formLines(texts, block) : linesOf(texts, block.rect);
}

/** What surrounds a block. */
interface Frame extends Titled {
  readonly captions: TextLine[];
  readonly notes: TextLine[];
  readonly asides: TextLine[];
}

function frameOf(texts: CellTexts, { titles, notes, claim }: Block, asides: readonly TextLine[]): Frame {
  const given = claim?.title && oneLine(claim.title);
  // Exports draw a rule of dashes above their title.
  const own = titles.find((rect) => /[\p{L}\p{N}]/u.test(textOf(texts.sheet, rect))) ?? titles.at(0);
  // Under another title of the caller's, the sheet's own is a subtitle.
  const titleRect = given ? titles.find((rect) => textOf(texts.sheet, rect) === given) : own;
  const subtitles = titles.filter((rect) => rect !== titleRect);
  return {
    title: titleRect ? markedTextOf(texts.sheet, titleRect) : (given ?? ""),
    titleRect,
    captions: subtitles.flatMap((rect) => frameLines(texts, rect)),
    notes: notes.flatMap((rect) => frameLines(texts, rect)),
    asides: [...(titleRect ? linkLines(texts, titleRect) : []), ...asides],
  };
}

function tablePassage(
  texts: CellTexts,
  block: TableBlock,
  frame: Frame,
  rows: TableRows,
): Omit<TablePassage, "banner"> {
  const fullPaths = block.columns.map(({ path, markedPath = path }) => markedPath.map(oneLine));
  const { shared, paths } = splitSharedParents(fullPaths, block.labelColumnCount);
  const header = headerRect(block);
  if (header && shared.length > 0) frame.captions.push({ phrase: [{ text: joinPath(shared) }], rect: header });

  const asides = new Map<number, TextLine[]>();
  const isInMargin = ({ rect }: TextLine): boolean => rect.top >= block.rect.top && rect.top <= block.rect.bottom;
  const margin = frame.notes.filter(isInMargin).map((line) => withRowLabel(texts.sheet, block, line));
  const notes = frame.notes.filter((line) => !isInMargin(line));
  for (const line of [...(header ? linkLines(texts, header) : []), ...margin, ...frame.asides]) {
    let entry = Math.max(0, firstAtLeast(block.body.rows, line.rect.top + 1) - 1);
    while (entry < rows.count && !rows.isShown(entry)) entry++;
    if (entry === rows.count) notes.push(line);
    else addToList(asides, entry, line);
  }
  const { title, titleRect, captions } = frame;
  const headers = withHiddenColumns(paths.map(joinPath), texts.sheet, block);
  return { kind: "table", title, titleRect, captions, block, headers, rows, asides, notes };
}

/** A remark in the margin is written below the table, so it names its row. */
function withRowLabel(sheet: SheetData, { rect, columns, labelColumnCount }: TableBlock, line: TextLine): TextLine {
  const { top, left } = line.rect;
  const name = markedTextOf(sheet, { top, bottom: top, left: rect.left, right: columns[labelColumnCount - 1].column });
  const address = formatAddress(top, left);
  const isShort = name !== "" && name.length <= LONGEST_ROW_NAME;
  return { ...line, label: isShort ? `Note on ${name} (${address})` : `Note at ${address}` };
}

export function headerRect({ rect, headerRows }: TableBlock): Rect | undefined {
  return headerRows.length > 0 ? { ...rect, top: headerRows[0], bottom: headerRows[headerRows.length - 1] } : undefined;
}

/** What follows a table's rows where they are not cut into chunks. */
export function linesBelow({ notes, asides }: TablePassage): TextLine[] {
  return [...notes, ...[...asides.values()].flat()];
}
