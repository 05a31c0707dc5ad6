import {
  cellCountOf,
  contains,
  formatAddress,
  formatRange,
  GRID_COLUMNS,
  GRID_ROWS,
  onSheet,
  type Position,
  type Rect,
} from "../../../model/address.js";
import { isInCalendar, parseIsoDate } from "../../../model/dates.js";
import { readDatePattern, showsDate } from "../../../model/format/date-pattern.js";
import { limitExceeded } from "../../../model/limits.js";
import { RectIndex } from "../../../model/rect-index.js";
import { showValue } from "../../../model/show-value.js";
import { checkHeap } from "../../../platform/heap.js";
import { WRITTEN_FIGURE } from "../../../tools/definitions/what-if-tools.js";
import { checkCellText } from "../../excel-rules.js";
import { protectedRefusal, refusal } from "../../operation-error.js";
import type { PackageParts } from "../../package/package-parts.js";
import { StylesXml } from "../../package/styles-xml.js";
import { Tag } from "../../package/tag.js";
import {
  pivotRangesOf,
  type StoredSheet,
  type StoredTable,
  sheetPartNamed,
  tablePartsOf,
} from "../../package/workbook-xml.js";
import { SHARED_FORMULA, type WorksheetXml } from "../../package/worksheet-xml.js";
import { escapeText } from "../../xml.js";
import type { EditContext } from "../context.js";
import type { EditValue } from "../operation.js";
import { renameColumns } from "./table-headers.js";
import { declareTotal } from "./table-totals.js";

/** Built-in formats, which each reader shows in the way of its own country. */
const DATE_FORMAT = 14;
const TIME_FORMAT = 21;
const DATE_AND_TIME_FORMAT = 22;
/** What a written cell takes on the heap until the file is saved. */
const BYTES_A_CELL = 400;

export function textXml(text: string): string {
  return `<t xml:space="preserve">${escapeText(text)}</t>`;
}

/** Writes cells of one sheet, keeps their styles, and refuses what Excel would. `finish` must follow. */
export class SheetEditor {
  readonly xml: WorksheetXml;
  readonly tables: readonly StoredTable[];
  private readonly styles: StylesXml;
  private readonly merges: RectIndex<Rect>;
  private readonly pivots: readonly Rect[];
  private readonly arrays: RectIndex<Rect>;
  private readonly removedArrays = new Set<Rect>();
  private readonly isProtected: boolean;
  private hasWarned = false;
  /** For each table, its new headers by their index. */
  private readonly headers = new Map<StoredTable, Map<number, string>>();

  private constructor(
    private readonly context: EditContext,
    readonly parts: PackageParts,
    readonly sheet: StoredSheet,
  ) {
    this.xml = parts.worksheet(sheet.part);
    this.tables = tablePartsOf(parts, sheet);
    this.styles = StylesXml.of(parts);
    this.merges = new RectIndex(this.xml.merges(), (rect) => rect);
    this.pivots = pivotRangesOf(parts, sheet);
    this.arrays = new RectIndex(this.xml.arrays(), (rect) => rect);
    this.isProtected = context.isProtected(this.xml.frame);
  }

  static async open(context: EditContext, sheet: string): Promise<SheetEditor> {
    const parts = await context.parts("cells");
    return new SheetEditor(context, parts, sheetPartNamed(parts, sheet));
  }

  /** The cells of a range that show: of a merge that starts in it, only the first. */
  async *placesIn(rect: Rect): AsyncGenerator<Position> {
    const { limits, pacer } = this.context.call;
    if (cellCountOf(rect) > limits.maxCells) throw limitExceeded(limits, "maxCells", `The range ${formatRange(rect)}`);
    if (rect.bottom - rect.top + 1 === GRID_ROWS || rect.right - rect.left + 1 === GRID_COLUMNS) {
      throw refusal("That would fill whole columns or rows, to the edge of the sheet. Name the cells, as in D2:D50.");
    }
    checkHeap(cellCountOf(rect) * BYTES_A_CELL);
    for (let row = rect.top; row <= rect.bottom; row++) {
      for (let column = rect.left; column <= rect.right; column++) {
        const merge = this.covering({ row, column });
        if (!merge || !contains(rect, merge.top, merge.left)) yield { row, column };
      }
      if (pacer.isDue()) await pacer.pause();
    }
  }

  /** @param holdsText Whether text that looks like a date stays text. */
  setValue(place: Position, given: EditValue, holdsText = this.holdsText(place)): void {
    const value = given instanceof Date ? given.toISOString() : given;
    if (value === null || value === "") {
      const cell = this.xml.cell(place.row, place.column);
      if (cell?.inner) this.write(place, "");
    } else if (typeof value === "string") {
      const isDate = (given instanceof Date || !holdsText) && this.setDate(place, value);
      if (isDate) return;
      if (!holdsText && WRITTEN_FIGURE.test(value)) this.warnOfFigure(place, value);
      this.setText(place, value);
    } else if (this.headerAt(place)) this.setText(place, String(value));
    else if (this.totalAt(place)) this.write(place, `<f>${String(value).toUpperCase()}</f>`);
    else this.write(place, `<v>${Number(value)}</v>`, typeof value === "boolean" ? "b" : undefined);
  }

  /** @param runs The text with its fonts, as the XML of a string. */
  setText(place: Position, text: string, runs = textXml(text)): void {
    checkCellText(text, this.nameOf(place));
    this.write(place, `<is>${runs}</is>`, "inlineStr", text);
  }

  /** @param text Only for a cell that holds text, which alone can head a table's column. */
  write(place: Position, inner: string, type?: string, text?: string): Tag {
    const { row, column } = place;
    const style = this.xml.styleAt(row, column);
    this.checkWritable(place, style);
    const table = this.headerAt(place);
    if (table && !text?.trim()) {
      throw refusal(`${this.nameOf(place)} is a header of the table ${table.name}, and must hold text.`);
    }
    if (table && text)
      this.headers.set(table, (this.headers.get(table) ?? new Map()).set(column - table.rect.left, text));
    const totalled = this.totalAt(place);
    if (totalled) declareTotal(this.parts, totalled, column, inner, text);
    this.removeArrayAt(place);
    if (SHARED_FORMULA.test(this.xml.cell(row, column)?.inner ?? "")) this.xml.unshare();
    const cell = new Tag("c", "", inner).set("s", style || undefined).set("t", type);
    this.xml.put(row, column, cell);
    return cell;
  }

  holdsText({ row, column }: Position): boolean {
    const type = this.xml.cell(row, column)?.get("t") ?? "";
    return ["s", "str", "inlineStr"].includes(type) || this.styles.formatOf(this.xml.styleAt(row, column)) === "@";
  }

  /** Whether an empty cell is set apart for an answer to a label: it is merged, unlocked, ruled or coloured. */
  looksLikeField({ row, column }: Position, label: Position): boolean {
    const [style, labelStyle] = [this.xml.styleAt(row, column), this.xml.styleAt(label.row, label.column)];
    const isUnlocked = !this.styles.isLocked(style) && this.styles.isLocked(labelStyle);
    return this.merges.at(row, column)?.left === column || isUnlocked || this.styles.standsOut(style, labelStyle);
  }

  nameOf({ row, column }: Position): string {
    return onSheet(this.sheet.name, formatAddress(row, column));
  }

  async finish(): Promise<void> {
    for (const [table, headers] of this.headers) await renameColumns(this.context, table, headers);
  }

  /** Among numbers, the text "40" looks like one, but no sum counts it. */
  private warnOfFigure(place: Position, text: string): void {
    const { row, column } = place;
    const isNumber = (cell: Tag | undefined): boolean => Boolean(cell?.inner) && (cell?.get("t") ?? "n") === "n";
    if (this.hasWarned || ![row, row - 1].some((one) => isNumber(this.xml.cell(one, column)))) return;
    this.hasWarned = true;
    const message = `${showValue(text)} was written to ${this.nameOf(place)} as text, which sums do not count. For a number, leave out the quotes.`;
    const range = formatAddress(row, column);
    this.context.call.warn({ code: "AMBIGUOUS_VALUES", sheet: this.sheet.name, range, message });
  }

  private setDate(place: Position, text: string): boolean {
    const { dateSystem } = this.context;
    const date = /(?:^|[T ])(?:2[4-9]|[3-9]\d):|:[6-9]/.test(text) ? undefined : parseIsoDate(text, dateSystem);
    if (this.headerAt(place) || this.totalAt(place)) return false;
    if (!date || !isInCalendar(date.serial, dateSystem)) return false;
    const own = this.xml.styleAt(place.row, place.column);
    const pattern = readDatePattern(this.styles.formatOf(own));
    const fits = pattern && (date.hasDay ? showsDate(pattern) : pattern.clock);
    const dayFormat = Number.isInteger(date.serial) ? DATE_FORMAT : DATE_AND_TIME_FORMAT;
    const style = fits ? own : this.styles.withFormat(own, date.hasDay ? dayFormat : TIME_FORMAT);
    if (style !== undefined) this.write(place, `<v>${date.serial}</v>`).set("s", style || undefined);
    return style !== undefined;
  }

  private checkWritable(place: Position, style: number): void {
    const { row, column } = place;
    if (row > GRID_ROWS || column > GRID_COLUMNS) throw refusal(`${this.nameOf(place)} is past the edge of the sheet.`);
    const merge = this.covering(place);
    // What a merge hides can be changed where it is there.
    if (merge && !this.xml.cell(row, column)?.inner) {
      const first = formatAddress(merge.top, merge.left);
      throw refusal(`${this.nameOf(place)} is hidden by the merge ${formatRange(merge)}. Write to ${first}.`);
    }
    if (this.pivots.some((pivot) => contains(pivot, row, column))) {
      throw refusal(`${this.nameOf(place)} is in a pivot table. Change the table's source.`);
    }
    if (this.isProtected && this.styles.isLocked(style)) {
      throw protectedRefusal(`${this.nameOf(place)} is locked, and its sheet is protected`);
    }
  }

  /** Writing to the cell that holds an array formula takes all its results away. */
  private removeArrayAt(place: Position): void {
    const array = this.arrays.at(place.row, place.column);
    if (!array || this.removedArrays.has(array)) return;
    if (place.row !== array.top || place.column !== array.left) {
      const first = formatAddress(array.top, array.left);
      throw refusal(
        `${this.nameOf(place)} is a result of the array formula in ${first}. Change or clear that cell first.`,
      );
    }
    this.removedArrays.add(array);
    for (const [cell] of this.xml.cellsWith(/./, array)) cell.set("t", undefined).set("vm", undefined).inner = "";
  }

  private covering({ row, column }: Position): Rect | undefined {
    const merge = this.merges.at(row, column);
    return merge && (merge.top !== row || merge.left !== column) ? merge : undefined;
  }

  /** A total row holds labels and formulas, so a number goes there as a formula. */
  private totalAt({ row, column }: Position): StoredTable | undefined {
    return this.tables.find(
      ({ rect, totalsRowCount }) => totalsRowCount > 0 && row === rect.bottom && contains(rect, row, column),
    );
  }

  private headerAt({ row, column }: Position): StoredTable | undefined {
    return this.tables.find(
      ({ rect, headerRowCount }) => headerRowCount > 0 && row === rect.top && contains(rect, row, column),
    );
  }
}
