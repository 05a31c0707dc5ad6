import { isTotal, RowRole } from "../../layout/blocks.js";
import { NO_CELL } from "../../model/cell-store.js";
import { endsStep, type Pausable } from "../../model/pausable.js";
import type { GivenHabits } from "../../read/text/column-survey.js";
import { withTypedText } from "../../records/typed-text.js";
import { unitOf } from "../../records/units.js";
import { dataEntries, hasParents } from "../../render/data-rows.js";
import { RecordTable } from "../../render/record-table.js";
import { FILE_COLUMN, foldName, ROLE_COLUMN, SECTION_COLUMN, UNIT_SUFFIX } from "../table-names.js";
import { chosenEntries } from "./chosen-rows.js";
import { ColumnKinds } from "./column-kinds.js";
import type { SqlValue } from "./result.js";
import type { Statement } from "./statement.js";
import type { FoundTable } from "./table-finder.js";

/** How a statement wants a table. */
export interface TableRequest extends FoundTable {
  /** As the statement spells it. */
  readonly name: string;
  readonly allRows: boolean;
  /** Other spellings that the statement has for its columns, each with the column's index. */
  readonly aliases: ReadonlyMap<string, number>;
}

export interface LoadedColumn {
  readonly name: string;
  /** An index into the table's columns. */
  readonly at: number;
  readonly kinds: ColumnKinds;
}

/** A column that the sheet does not have. */
interface AddedColumn {
  readonly name: string;
  readonly textOf: (entry: number) => string;
}

/** How one table gets into SQLite: only the columns that the statement may use, with every value bound. */
export class TableLoad {
  readonly entries: Int32Array;
  readonly columns: readonly LoadedColumn[];
  readonly added: readonly AddedColumn[];

  /** @param table The requested one, with its text typed. */
  private constructor(
    readonly request: TableRequest,
    readonly table: RecordTable,
    columns: readonly Omit<LoadedColumn, "kinds">[],
    statement: Statement,
  ) {
    const stored = request.named.table.sheet;
    this.entries = request.allRows ? dataEntries(table, true) : chosenEntries(table, statement);
    this.columns = columns.map((column) => ({ ...column, kinds: new ColumnKinds(table.sheet, stored) }));
    this.added = this.addedFor(statement);
  }

  /** @param habits Undefined to leave text as it is stored. */
  static *of(request: TableRequest, statement: Statement, habits: GivenHabits | undefined): Pausable<TableLoad> {
    const columns = usedColumns(request, statement);
    const { sheet, block } = request.named.table;
    const isComputed = ({ name, at }: Omit<LoadedColumn, "kinds">): boolean =>
      statement.sortedPlaces.includes(at) ||
      statement.computed.has(foldName(name)) ||
      statement.words.has(foldName(name) + UNIT_SUFFIX);
    const computed = new Set(columns.filter(isComputed).map(({ at }) => at));
    const wanted = new Set(columns.map(({ at }) => at));
    const typed = habits ? yield* withTypedText(sheet, [block], habits, { wanted, computed }) : sheet;
    const load = new TableLoad(request, new RecordTable(typed, block), columns, statement);
    for (const entry of load.entries) {
      if (endsStep(entry)) yield;
      const cells = load.table.cellsOf(entry, request.allRows);
      for (const { at, kinds } of load.columns) kinds.add(cells[at]);
    }
    return load;
  }

  /** Its columns, then the added ones, then the row's number. */
  rowOf(entry: number): SqlValue[] {
    const cells = this.table.cellsOf(entry, this.request.allRows);
    const row = this.columns.map(({ at }) => this.sqlValue(cells[at]));
    for (const { textOf } of this.added) row.push(textOf(entry) || null);
    row.push(this.table.block.body.rows[entry]);
    return row;
  }

  sqlValue(cell: number): SqlValue {
    const value = this.table.value(cell);
    // SQLite would end the text at a NUL.
    if (typeof value === "string") return value.includes("\0") ? value.replaceAll("\0", " ") : value;
    return typeof value === "boolean" ? Number(value) : value;
  }

  private addedFor({ words, takesAllColumns }: Statement): AddedColumn[] {
    const { table } = this;
    const { named, isTwin, workbook, isStacked } = this.request;
    const own = new Set(named.columnNames.map(foldName));
    const added = this.columns.map(({ name, at }): AddedColumn => {
      const unitIn = (cell: number): string => (cell === NO_CELL ? "" : unitOf(table.sheet, cell));
      return { name: name + UNIT_SUFFIX, textOf: (entry) => unitIn(table.cellAt(entry, at)) };
    });
    added.push({ name: ROLE_COLUMN, textOf: (entry) => roleName(table.roleOf(entry)) });
    added.push({ name: SECTION_COLUMN, textOf: (entry) => table.sectionOf(entry) });
    if (workbook !== undefined) added.push({ name: FILE_COLUMN, textOf: () => workbook });
    const inStar = [
      ...(isStacked ? [FILE_COLUMN] : []),
      ...(isTwin ? [ROLE_COLUMN] : []),
      ...(takesAllColumns && hasParents(table) ? [SECTION_COLUMN] : []),
    ];
    return added.filter(
      ({ name }) =>
        !own.has(foldName(name)) && (words.has(foldName(name)) || (takesAllColumns && inStar.includes(name))),
    );
  }
}

export function roleName(role: RowRole): string {
  if (isTotal(role)) return "total";
  return role === RowRole.Data ? "record" : role === RowRole.Section ? "section" : "remark";
}

function usedColumns(
  { named, aliases }: TableRequest,
  { words, takesAllColumns }: Statement,
): Omit<LoadedColumn, "kinds">[] {
  return named.columnNames.flatMap((own, at) => {
    const others = [...aliases].filter(([, index]) => index === at).map(([alias]) => alias);
    const isNamed = words.has(foldName(own)) || words.has(foldName(own) + UNIT_SUFFIX);
    const names = isNamed || (takesAllColumns && others.length === 0) ? [own, ...others] : others;
    return names.map((one) => ({ name: one, at }));
  });
}
