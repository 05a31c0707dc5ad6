import { formatCorner, splitAtReferences } from "../../formula/references.js";
import {
  cellRect,
  contains,
  EVERYWHERE,
  formatAddress,
  formatRange,
  type Position,
  parseAddress,
  parseRange,
  type Rect,
  union,
} from "../../model/address.js";
import { corruptFile } from "../../model/errors.js";
import { checkHeap } from "../../platform/heap.js";
import { onGrid } from "../excel-rules.js";
import { refusal } from "../operation-error.js";
import { editTags, findTag, findTags, Tag } from "./tag.js";

export const SHARED_FORMULA = /<f\s[^>]*?\bt=["']shared/;
export const ARRAY_FORMULA = /<f\s[^>]*?\bt=["'](?:array|dataTable)/;

/** A formula as it reads when it is copied some rows down and some columns to the right. */
export function copiedFormula(formula: string, down: number, across: number): string {
  return splitAtReferences(formula)
    .map((fragment) => (typeof fragment === "string" ? fragment : formatCorner(fragment, down, across)))
    .join("");
}

/** Undefined for a cell with no style. */
export function blankCellLike(cell: Tag): Tag | undefined {
  const style = cell.get("s");
  return style === undefined ? undefined : new Tag("c").set("s", style);
}

/** A sheet's part, cut into rows. A row is cut into cells only when one of them is asked for. */
export class WorksheetXml {
  /** All but the rows, with `<sheetData/>` in their place. */
  frame: string;
  rows = new Map<number, Tag>();
  /** For the rows that are cut, these stand in for their `inner`. */
  private readonly cells = new Map<Tag, Map<number, Tag>>();
  private written: Rect | undefined;
  /** Spares each operation a look at every row. */
  private mayHaveArrays: boolean;
  private columns: { frame: string; tags: Tag[] } | undefined;

  constructor(xml: string, part: string) {
    let data: string | undefined;
    this.frame = editTags(xml, "sheetData", (tag) => {
      data = tag.inner;
      tag.inner = "";
    });
    if (data === undefined) throw refusal("The sheet has no cells. It may be a chart's own sheet.");
    this.mayHaveArrays = ARRAY_FORMULA.test(data);
    const rows = findTags(data, "row");
    if (rows.length !== (data.match(/<row[\s/>]/g)?.length ?? 0)) throw corruptFile(`${part} has a broken row`);
    let number = 0;
    for (const row of rows) {
      number = Number(row.get("r") ?? number + 1);
      row.inner = (this.rows.get(number)?.inner ?? "") + row.inner;
      this.rows.set(number, row);
    }
  }

  /** By column. Changes to it are changes to the sheet. */
  cellsOf(row: Tag): Map<number, Tag> {
    let cells = this.cells.get(row);
    if (cells) return cells;
    cells = new Map();
    const found = findTags(row.inner, "c");
    if (found.length !== (row.inner.match(/<c[\s/>]/g)?.length ?? 0)) throw corruptFile("a row has a broken cell");
    let column = 0;
    for (const cell of found) {
      column = parseAddress(cell.get("r") ?? "")?.column ?? column + 1;
      cells.set(column, cell);
    }
    row.set("spans", undefined).inner = "";
    this.cells.set(row, cells);
    return cells;
  }

  cell(row: number, column: number): Tag | undefined {
    const found = this.rows.get(row);
    return found && this.cellsOf(found).get(column);
  }

  put(row: number, column: number, cell: Tag): void {
    const found = this.rows.get(row) ?? new Tag("row");
    this.rows.set(row, found);
    this.cellsOf(found).set(column, cell);
    this.mayHaveArrays ||= ARRAY_FORMULA.test(cell.inner);
    this.written = union(this.written ?? cellRect(row, column), cellRect(row, column));
  }

  /** A visible row with the height and styles of another. */
  blankLike(row: Tag): Tag {
    checkHeap();
    const styled = inOrder(this.cellsOf(row)).flatMap(([column, cell]) => {
      const blank = blankCellLike(cell);
      return blank ? [[column, blank] as const] : [];
    });
    const blank = new Tag("row", row.attributes).set("hidden", undefined).set("collapsed", undefined);
    this.cells.set(blank, new Map(styled));
    return blank;
  }

  /** The index of the style that a cell has, or takes from its row or column. */
  styleAt(row: number, column: number): number {
    const cell = this.cell(row, column);
    if (cell) return Number(cell.get("s") ?? 0);
    const line = this.rows.get(row);
    if (line?.flag("customFormat")) return Number(line.get("s") ?? 0);
    const { frame } = this;
    if (this.columns?.frame !== frame)
      this.columns = { frame, tags: findTags(findTag(frame, "cols")?.inner ?? "", "col") };
    const own = this.columns.tags.find((one) => Number(one.get("min")) <= column && column <= Number(one.get("max")));
    return Number(own?.get("style") ?? 0);
  }

  /** The cells whose XML has a pattern. */
  *cellsWith(mark: RegExp, rect = EVERYWHERE): Generator<[cell: Tag, place: Position]> {
    for (const [row, line] of this.rows) {
      if (row < rect.top || row > rect.bottom || !(this.cells.has(line) || mark.test(line.inner))) continue;
      for (const [column, cell] of this.cellsOf(line)) {
        if (contains(rect, row, column) && mark.test(cell.inner)) yield [cell, { row, column }];
      }
    }
  }

  /** Gives each cell of a shared formula a text of its own, so that one can change without the others. */
  unshare(isWanted: (formula: string) => boolean = () => true): void {
    const sharing = [...this.cellsWith(SHARED_FORMULA)];
    const firsts = new Map<string | undefined, [string, Position]>();
    for (const [cell, place] of sharing) {
      const formula = findTag(cell.inner, "f");
      if (formula?.inner && isWanted(formula.text)) firsts.set(formula.get("si"), [formula.text, place]);
    }
    for (const [cell, { row, column }] of sharing) {
      cell.edit("f", (formula) => {
        const [text, first] = firsts.get(formula.get("si")) ?? [];
        if (!text || !first) return;
        formula.text ||= copiedFormula(text, row - first.row, column - first.column);
        for (const name of ["t", "si", "ref"]) formula.set(name, undefined);
      });
    }
  }

  /** The ranges of array formulas and of what-if data tables. */
  arrays(): Rect[] {
    if (!this.mayHaveArrays) return [];
    return [...this.cellsWith(ARRAY_FORMULA)].flatMap(
      ([cell]) => parseRange(findTag(cell.inner, "f")?.get("ref") ?? "") ?? [],
    );
  }

  merges(): Rect[] {
    return findTags(this.frame, "mergeCell").flatMap((merge) => parseRange(merge.get("ref") ?? "") ?? []);
  }

  /** Some readers look at no cell outside the sheet's `dimension`. */
  settleDimension(): void {
    const { written } = this;
    if (!written) return;
    this.frame = editTags(this.frame, "dimension", (dimension) => {
      // LibreOffice may give whole rows: "1:41".
      const declared = parseRange(dimension.get("ref") ?? "") ?? written;
      dimension.set("ref", formatRange(onGrid(union(declared, written))));
    });
    this.written = undefined;
  }

  toString(): string {
    this.settleDimension();
    const rows = inOrder(this.rows).map(([number, row]) => {
      const cells = this.cells.get(row);
      const inner = cells && inOrder(cells).map(([column, cell]) => addressed(cell, formatAddress(number, column)));
      return addressed(new Tag("row", row.attributes, inner?.join("") ?? row.inner), number);
    });
    return editTags(this.frame, "sheetData", (data) => {
      data.inner = rows.join("");
    });
  }
}

function inOrder(tags: Map<number, Tag>): [number, Tag][] {
  return [...tags].sort(([a], [b]) => a - b);
}

/** With the address first, where quick readers look for it. */
function addressed(tag: Tag, address: string | number): Tag {
  return new Tag(tag.name, ` r="${address}"${tag.set("r", undefined).attributes}`, tag.inner);
}
