import { placeKey } from "../model/address.js";
import { Kind } from "../model/cell.js";
import { NO_CELL } from "../model/cell-store.js";
import type { NumberFormat } from "../model/format/number-format.js";
import { isLettered } from "../model/lettering/lettering.js";
import { unmarked } from "../model/lettering/strike-marks.js";
import type { SheetData } from "../model/sheet-data.js";
import { cleanText } from "./clean-text.js";
import type { Markup } from "./markup.js";
import { NumberMarks } from "./number-marks.js";
import type { Phrase, Span } from "./phrase.js";

export type ValueStyle = "display" | "raw";

const SAFE_URL = /^(?:https?:\/\/|mailto:)\S/i;
/** A format of these characters alone cannot put markup, a break or a control character into a value. */
const INERT_FORMAT = /^(?:[a-z\d#.,%$"/: -]|\\[-$. ])*$/i;

/** A sheet's own strings are worth a cache where it has this many cells for each, as a CSV file of categories does. */
const CELLS_A_REPEATED_STRING = 4;

/** A sheet's cells as text in one markup. */
export class CellTexts {
  /** Whether any cell has a link or an annotation to show. */
  readonly hasRichCells: boolean;
  /** By index: each shared string is cleaned and escaped once, when it is first used. */
  private readonly escapedStrings: (string | undefined)[];
  private readonly inertStyles: boolean[];
  readonly numberMarks: NumberMarks | undefined;
  /** In these, a string reads otherwise than it does in other cells. */
  private readonly letteredStyles: boolean[];
  /** By style, where a number needs nothing but its format. Going straight to that saves 4% on a table of numbers. */
  private readonly bareFormats: (NumberFormat | undefined)[];

  constructor(
    readonly sheet: SheetData,
    readonly markup: Markup,
    private readonly values: ValueStyle,
    private readonly inline: ReadonlyMap<number, string>,
  ) {
    const { sharedStrings, ownStrings, styles } = sheet.parts;
    this.hasRichCells = inline.size > 0 || sheet.facts.links.length > 0;
    // A small sheet of a large workbook would spend longer on making this cache than it saves.
    const shared = sheet.cells.count >= sharedStrings.length ? sharedStrings.length : 0;
    const hasRepeats = sharedStrings.length === 0 && sheet.cells.count >= CELLS_A_REPEATED_STRING * ownStrings.length;
    this.escapedStrings = new Array(hasRepeats ? ownStrings.length : shared);
    this.numberMarks = NumberMarks.of(sheet, values === "display");
    this.inertStyles = styles.map(({ formatCode }) => INERT_FORMAT.test(formatCode));
    this.letteredStyles = styles.map(isLettered);
    const isAsFormatted = values === "display" && !this.numberMarks && !sheet.cells.spellings;
    this.bareFormats = styles.map(({ format }, id) =>
      isAsFormatted && this.inertStyles[id] && !this.letteredStyles[id] ? format : undefined,
    );
  }

  plain(cell: number): string {
    return cleanText(this.written(cell));
  }

  /** Ready for a table's row, but without the cell's link and annotations. */
  escaped(cell: number): string {
    const { kinds, styles, values } = this.sheet.cells;
    const kind = kinds[cell];
    const format = kind === Kind.Number ? this.bareFormats[styles[cell]] : undefined;
    if (format) return format.formatNumber(values[cell]);
    if (this.letteredStyles[styles[cell]]) return this.markup.cell(this.plain(cell));
    const string = this.sheet.stringOf(cell);
    if (string >= 0) {
      if (string >= this.escapedStrings.length) return this.markup.cell(this.plain(cell));
      this.escapedStrings[string] ??= this.markup.cell(this.plain(cell));
      return this.escapedStrings[string] as string;
    }
    if (kind >= Kind.Number && kind <= Kind.Boolean && this.inertStyles[styles[cell]]) return this.written(cell);
    return this.markup.cell(this.plain(cell));
  }

  isRich(row: number, column: number): boolean {
    return this.inline.has(placeKey(row, column)) || this.sheet.linkAt(row, column) !== undefined;
  }

  /** All that stands at a place: the cell, which may be `NO_CELL`, with its link and its annotations. */
  phrase(cell: number, row: number, column: number): Phrase {
    const spans: Span[] = cell === NO_CELL ? [] : [this.span(cell, row, column)];
    const annotation = this.inline.get(placeKey(row, column));
    if (annotation) spans.push({ text: spans.length > 0 ? ` ${annotation}` : annotation });
    return spans;
  }

  /** A link whose text is its own address needs saying only once. */
  span(cell: number, row: number, column: number): Span {
    const text = this.plain(cell);
    const url = cleanText(this.sheet.linkAt(row, column) ?? "");
    const bare = unmarked(text);
    const isSaid = url === bare || url === `${bare}/` || url === `mailto:${bare}`;
    return SAFE_URL.test(url) && !isSaid ? { text, url } : { text };
  }

  private written(cell: number): string {
    const text = this.sheet.markedText(cell, this.values === "raw");
    return this.numberMarks ? this.numberMarks.around(text, cell) : text;
  }
}
