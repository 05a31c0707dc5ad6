import { cellRect, parseRange, type Rect } from "../../model/address.js";
import { Kind } from "../../model/cell.js";
import { RectIndex } from "../../model/rect-index.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { TableDefinition } from "../../model/sheet-facts.js";
import { CellCache } from "./cell-cache.js";
import { type ContentType, typeOfCell } from "./content-types.js";
import { ShownLines } from "./shown-lines.js";

/** A sheet as the eye takes it in. A cell is classified only when a rule asks, so most cells of a long table never are. */
export class SheetGrid {
  /** With each style as `forLayout`, so its colours and strike say nothing. */
  readonly sheet: SheetData;
  readonly columns: Uint16Array;
  readonly shownRows: ShownLines;
  readonly shownColumns: ShownLines;
  readonly hasMerges: boolean;
  readonly hasDropDowns: boolean;
  /** By column, scratch space for listing the columns that are in use. All zero between uses. */
  readonly columnMarks: Uint8Array;
  private dropDowns: RectIndex<Rect> | undefined;
  private readonly types: Uint8Array;
  private readonly texts: CellCache<string>;
  readonly declared: readonly TableDefinition[];
  readonly hasDeclared: boolean;
  readonly pivotTables: RectIndex<Rect> | undefined;
  private readonly declaredIndex: RectIndex<TableDefinition>;

  constructor(sheet: SheetData, lastColumn: number) {
    const { styles, fonts = styles } = sheet.parts;
    this.sheet = sheet.with({ styles: styles.map((style) => style.forLayout), fonts });
    this.columns = sheet.cells.columns;
    this.shownRows = new ShownLines(sheet.facts.hiddenRows);
    this.shownColumns = new ShownLines(sheet.facts.hiddenColumns);
    this.hasMerges = sheet.facts.merges.length > 0;
    this.hasDropDowns = sheet.facts.validations.length > 0;
    this.columnMarks = new Uint8Array(lastColumn + 1);
    this.types = new Uint8Array(sheet.cells.count);
    this.texts = new CellCache(sheet.cells.count);
    // A range of one row is left over from sorting or filtering, and says nothing.
    this.declared = sheet.facts.tables.filter(({ rect }) => rect.bottom > rect.top);
    this.hasDeclared = this.declared.length > 0;
    this.declaredIndex = new RectIndex(this.declared, ({ rect }) => rect);
    const { pivotTables } = sheet.facts;
    this.pivotTables = pivotTables.length > 0 ? new RectIndex(pivotTables, (rect) => rect) : undefined;
  }

  type(cell: number): ContentType {
    this.types[cell] ||= typeOfCell(this.sheet, cell);
    return this.types[cell] as ContentType;
  }

  text(cell: number): string {
    return this.texts.get(cell) ?? this.texts.set(cell, this.sheet.text(cell).trim());
  }

  isSameText(a: number, b: number): boolean {
    const { kinds, values } = this.sheet.cells;
    if (kinds[a] !== kinds[b]) return false;
    return values[a] === values[b] || (kinds[a] === Kind.Text && this.sheet.text(a) === this.sheet.text(b));
  }

  /** The cell's merge, or just the cell. */
  extent(cell: number, row: number): Rect {
    const column = this.columns[cell];
    return (this.hasMerges ? this.sheet.mergeAt(row, column) : undefined) ?? cellRect(row, column);
  }

  hasDropDownAt(row: number, column: number): boolean {
    this.dropDowns ??= new RectIndex(
      this.sheet.facts.validations.flatMap(({ range }) => range.split(/[ ,]/).flatMap((one) => parseRange(one) ?? [])),
      (rect) => rect,
    );
    return this.dropDowns.at(row, column) !== undefined;
  }

  cellsInRow(row: number): number {
    const { cells } = this.sheet;
    const slot = cells.slotFrom(row);
    return cells.rowStarts[slot + 1] - cells.rowStarts[slot];
  }

  declaredAt(row: number, column: number): TableDefinition | undefined {
    return this.declaredIndex.at(row, column);
  }
}
