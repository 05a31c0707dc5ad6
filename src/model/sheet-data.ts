import type { Rect } from "./address.js";
import type { Annotation } from "./annotations.js";
import { type CellValue, type Formula, Kind } from "./cell.js";
import { type CellStore, NO_CELL } from "./cell-store.js";
import { filterCells } from "./cell-writer.js";
import { type DateSystem, isoClock, isoDate, isoDuration, splitSerial } from "./dates.js";
import { formatGeneral } from "./format/general.js";
import {
  currentText,
  isAllStruck,
  markedText,
  readParts,
  readPlain,
  type TextPart,
} from "./lettering/lettered-text.js";
import { isLettered, type Lettering } from "./lettering/lettering.js";
import type { StringRuns } from "./lettering/run-table.js";
import { struckOut, withTildes } from "./lettering/strike-marks.js";
import { drawnSigns } from "./lettering/symbol-fonts.js";
import { watched } from "./memory-watch.js";
import { RectIndex } from "./rect-index.js";
import type { Link, SheetFacts } from "./sheet-facts.js";
import type { SheetInfo } from "./sheet-info.js";
import type { Strings } from "./string-list.js";
import type { CellStyle } from "./style.js";

export interface SheetParts {
  readonly info: SheetInfo;
  readonly cells: CellStore;
  readonly facts: SheetFacts;
  readonly styles: readonly CellStyle[];
  /** By style id, the fonts that text is read in, where those of `styles` are not the cells' own. */
  readonly fonts?: readonly Lettering[];
  /** A string's index runs through the workbook's shared strings and on into the sheet's own. */
  readonly sharedStrings: Strings;
  readonly ownStrings: Strings;
  readonly formulas: readonly Formula[];
  readonly dateSystem: DateSystem;
}

/** A sheet as the pipeline reads it. A `cell` here is an index into `cells`. */
export class SheetData {
  readonly parts: SheetParts;
  readonly info: SheetInfo;
  readonly cells: CellStore;
  readonly facts: SheetFacts;
  /** By the index of a string, shared or own. */
  readonly runs: StringRuns;
  /** Out of `parts`, whose shape varies with how it was put together, which makes each look into it slow. */
  private readonly styles: readonly CellStyle[];
  private readonly formulas: readonly Formula[];
  private readonly sharedStrings: Strings;
  private readonly ownStrings: Strings;
  private readonly fonts: readonly Lettering[];
  /** True for most sheets, whose text then takes no look at its fonts. */
  private readonly hasOnlyPlainFonts: boolean;
  private mergeIndex: RectIndex<Rect> | undefined;
  private linkIndex: RectIndex<Link> | undefined;

  constructor(parts: SheetParts) {
    this.parts = parts;
    this.info = parts.info;
    this.cells = parts.cells;
    this.facts = parts.facts;
    this.runs = runsOf(parts);
    this.styles = parts.styles;
    this.formulas = parts.formulas;
    this.sharedStrings = parts.sharedStrings;
    this.ownStrings = parts.ownStrings;
    this.fonts = parts.fonts ?? parts.styles;
    this.hasOnlyPlainFonts = this.runs.isEmpty && !this.fonts.some(isLettered);
  }

  /** What the sheet shows and still holds: without the words that are struck out, unless all are. */
  text(cell: number): string {
    const { kinds, values, spellings } = this.cells;
    const kind = kinds[cell];
    const value = values[cell];
    if (kind === Kind.Text || (spellings !== undefined && spellings[cell] !== 0)) {
      const parts = this.partsOf(cell);
      return parts ? currentText(parts) : readPlain(this.string(this.stringOf(cell)));
    }
    const style = this.style(cell);
    switch (kind) {
      case Kind.Number: {
        const text = watched(style.format.formatNumber(value));
        // A checklist's format, such as "ü";;"û", draws a symbol in place of the digits.
        const { symbolFont } = this.font(cell);
        return symbolFont && !/\d/.test(text) ? drawnSigns(text, symbolFont) : text;
      }
      case Kind.Date:
        return style.format.formatDate(value, this.parts.dateSystem);
      case Kind.Time:
        return style.format.formatTime(value);
      case Kind.Duration:
        return style.format.formatDuration(value);
      case Kind.Boolean:
        if (style.checkbox) return value ? "[x]" : "[ ]";
        return value ? "TRUE" : "FALSE";
      default:
        return String(this.value(cell));
    }
  }

  /**
   * All that the sheet shows, with what is struck out between strike marks.
   * @param isRaw Without the number format.
   */
  markedText(cell: number, isRaw = false): string {
    if (this.hasOnlyPlainFonts) return isRaw ? this.rawText(cell) : this.text(cell);
    const parts = isRaw && this.cells.kinds[cell] !== Kind.Text ? undefined : this.partsOf(cell);
    if (parts) return markedText(parts);
    const text = isRaw ? this.rawText(cell) : this.text(cell);
    return this.font(cell).strike ? struckOut(text) : text;
  }

  /** The same for callers, with `~~` for the marks. */
  fullText(cell: number, isRaw = false): string {
    return withTildes(this.markedText(cell, isRaw));
  }

  /** Whether a cell may read otherwise than others that hold the same. */
  isLettered(cell: number): boolean {
    return isLettered(this.font(cell));
  }

  /** False where no cell can have anything struck out. */
  get hasStrikes(): boolean {
    return this.runs.hasStrike || this.fonts.some(({ strike }) => strike);
  }

  /** Whether a cell is struck out from end to end. */
  isStruck(cell: number): boolean {
    const parts = this.partsOf(cell);
    return parts ? isAllStruck(parts) : this.font(cell).strike;
  }

  /** The value as text, without its number format. */
  rawText(cell: number): string {
    const kind = this.cells.kinds[cell];
    if (kind === Kind.Number) return formatGeneral(this.cells.values[cell]);
    if (kind === Kind.Date) return String(this.value(cell)).replace("T", " ");
    return kind === Kind.Time || kind === Kind.Duration ? String(this.value(cell)) : this.text(cell);
  }

  /** For records: as `value`, but text is as its fonts make it read. Its spacing stays, as programs look values up. */
  currentValue(cell: number): CellValue {
    return this.cells.kinds[cell] === Kind.Text && this.partsOf(cell) ? this.text(cell) : this.value(cell);
  }

  /** As the file stores it, and as formulas see it. */
  value(cell: number): CellValue {
    const value = this.cells.values[cell];
    switch (this.cells.kinds[cell]) {
      case Kind.Number:
        return value;
      case Kind.Date:
        return isoDate(value, this.parts.dateSystem);
      case Kind.Time:
        return isoClock(splitSerial(value).ms);
      case Kind.Duration:
        return isoDuration(value);
      case Kind.Boolean:
        return value !== 0;
      case Kind.Uncalculated:
        return `=${this.formula(cell)?.textAt(this.cells.rowOf(cell), this.cells.columns[cell])}`;
      default:
        return this.string(value);
    }
  }

  string(index: number): string {
    const { sharedStrings, ownStrings } = this;
    const text = index < sharedStrings.length ? sharedStrings.at(index) : ownStrings.at(index - sharedStrings.length);
    return watched(text ?? "");
  }

  /** About how long a string is at the least, found where possible without making it. */
  leastLength(index: number): number {
    const { sharedStrings } = this;
    return (index < sharedStrings.length && sharedStrings.leastLength?.(index)) || this.string(index).length;
  }

  style(cell: number): CellStyle {
    return this.styles[this.cells.styles[cell]];
  }

  /** The id of the style at a place, filled or not, as far as the reader kept it. */
  styleIdAt(row: number, column: number): number {
    for (const store of [this.cells, this.facts.styledBlanks]) {
      const cell = store?.find(row, column) ?? NO_CELL;
      if (store && cell !== NO_CELL) return store.styles[cell];
    }
    return this.facts.columnStyles.get(column);
  }

  formula(cell: number): Formula | undefined {
    const id = this.cells.formulas?.[cell];
    return id ? this.formulas[id - 1] : undefined;
  }

  /** The merge that covers a place, whether or not it starts there. */
  mergeAt(row: number, column: number): Rect | undefined {
    if (this.facts.merges.length === 0) return undefined;
    this.mergeIndex ??= new RectIndex(this.facts.merges, (merge) => merge);
    return this.mergeIndex.at(row, column);
  }

  linkAt(row: number, column: number): string | undefined {
    this.linkIndex ??= new RectIndex(this.facts.links, (link) => link.rect);
    const target = this.linkIndex.at(row, column)?.target;
    return target && watched(target);
  }

  /** The same sheet with some of its parts replaced. */
  with(changes: Partial<SheetParts>): SheetData {
    return new SheetData({ ...this.parts, ...changes });
  }

  withAnnotations(annotations: Annotation[]): SheetData {
    return this.with({ facts: this.facts.with({ annotations }) });
  }

  /** The sheet as the eye sees it: without the formulas that show nothing. */
  withoutBlanks(): SheetData {
    const { kinds } = this.cells;
    if (!kinds.includes(Kind.Blank)) return this;
    return this.with({ cells: filterCells(this.cells, (cell) => kinds[cell] !== Kind.Blank) });
  }

  /** The index of the string that a cell holds or was written as, or -1. */
  stringOf(cell: number): number {
    const { kinds, values, spellings } = this.cells;
    return kinds[cell] === Kind.Text ? values[cell] | 0 : spellings ? spellings[cell] - 1 : -1;
  }

  /** Undefined for a cell that has no string, or has it all in an ordinary font. */
  private partsOf(cell: number): TextPart[] | undefined {
    if (this.hasOnlyPlainFonts) return undefined;
    const index = this.stringOf(cell);
    if (index < 0) return undefined;
    const font = this.font(cell);
    const runs = this.runs.at(index);
    return isLettered(font) || runs?.some(isLettered) ? readParts(this.string(index), font, runs) : undefined;
  }

  private font(cell: number): Lettering {
    return this.fonts[this.cells.styles[cell]];
  }
}

function runsOf({ sharedStrings: shared, ownStrings: own }: SheetParts): StringRuns {
  return {
    isEmpty: (shared.runs?.isEmpty ?? true) && (own.runs?.isEmpty ?? true),
    hasStrike: Boolean(shared.runs?.hasStrike || own.runs?.hasStrike),
    at: (index) => (index < shared.length ? shared.runs?.at(index) : own.runs?.at(index - shared.length)),
  };
}
