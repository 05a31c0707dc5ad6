import type { Calculation } from "../../calculate/calculation.js";
import { lacksResults } from "../../calculate/missing.js";
import type { ChangedCell, OpenSheet } from "../../calculate/open-sheet.js";
import { Declined } from "../../calculate/values/interruptions.js";
import { scopeOf } from "../../calculate/workbook-scope.js";
import type { Place } from "../../formula/scope.js";
import type { Job } from "../../job/job.js";
import { cellRect, isOneCell, type Position, placeKey, type Rect } from "../../model/address.js";
import type { SheetData } from "../../model/sheet-data.js";
import type { PackageParts } from "../package/package-parts.js";
import { sheetPartsOf } from "../package/workbook-xml.js";
import { dataTableChanges, findDataTables, type WhatIf } from "./data-tables.js";
import { EditedFormulas, Meanings } from "./edited-formulas.js";
import { compareSheet, type EditedSheet, toggledRows } from "./edited-sheet.js";
import type { SheetOrigin } from "./moves.js";

const NO_ARRAY_FORMULA = new Declined("it gives several values, and is not saved as an array formula");

export interface DeclinedCell extends Position {
  readonly why: Declined;
}

export interface Recalculation {
  readonly calculation: Calculation;
  /** With a patch for each result that is new. */
  readonly sheets: readonly EditedSheet[];
  /** By sheet, the cells that the edit leaves without a result. */
  readonly declined: readonly DeclinedCell[][];
  /** False for an edit that no result can depend on, such as one of styles. */
  readonly hasChanges: boolean;
}

/** Works out the results that depend on what differs between two versions. */
export async function recalculate(
  before: Job,
  after: Job,
  origins: readonly (SheetOrigin | undefined)[],
  parts: PackageParts,
): Promise<Recalculation> {
  const sheets = await compareSheets(before, after, origins);
  const reached = sheetsReached(sheets, await after.movesToday());
  const calculator = await after.calculator();
  const inputs = sheets.flatMap((edited, sheet) => edited.inputs.map((input) => ({ ...input, sheet })));
  const start: WhatIf = (more) => calculator.start([...inputs, ...more], async (index) => sheets[index].data, reached);
  const startBefore: WhatIf = async (more) => (await before.calculator()).start(more);
  const settled = async (): Promise<Calculation> => {
    const calculation = await start([]);
    for (const index of reached) await calculation.settleSheet(await calculation.open(index));
    return calculation;
  };

  const declined = sheets.map((): DeclinedCell[] => []);
  const write = ({ sheet, row, column, value }: ChangedCell & Place, spill?: Rect): void => {
    const { patches, neverCalculated } = sheets[sheet];
    const key = placeKey(row, column);
    patches.set(key, { row, column, value: value instanceof Declined ? null : value, spill });
    if (value instanceof Declined && !neverCalculated.has(key)) declined[sheet].push({ row, column, why: value });
  };
  let calculation = await settled();
  const opened = await Promise.all(Array.from(reached, (index) => calculation.open(index)));
  if (opened.some(hasDeclined) && confirmResults(opened, sheets)) calculation = await settled();
  for (const { index, part } of sheetPartsOf(parts)) {
    for (const table of part && reached.has(index) ? findDataTables(parts.text(part), index) : []) {
      const changes = await dataTableChanges(table, origins[index], calculation, { before: startBefore, after: start });
      for (const change of changes) {
        inputs.push(change);
        write(change);
      }
      if (changes.length > 0) calculation = await settled();
    }
  }
  for (const index of reached) writeResults(await calculation.open(index), write);
  return { calculation, sheets, declined, hasChanges: reached.size > 0 };
}

async function compareSheets(
  before: Job,
  after: Job,
  origins: readonly (SheetOrigin | undefined)[],
): Promise<EditedSheet[]> {
  const pairs: { old: SheetData | undefined; saved: SheetData; origin: SheetOrigin | undefined }[] = [];
  for (const info of after.file.reader.sheets) {
    const origin = origins[info.index];
    const old = origin && (await before.savedSheet(before.file.reader.sheets[origin.index]));
    pairs.push({ old, saved: await after.storedSheet(info), origin });
  }
  const tablesOf = (sheet: SheetData | undefined): string => JSON.stringify(sheet?.facts.tables ?? []);
  const formulas = new EditedFormulas(
    new Meanings(await scopeOf(before.file.reader)),
    new Meanings(await scopeOf(after.file.reader)),
    origins,
    pairs.map(({ old, saved, origin }) => (old && origin ? toggledRows(old, saved, origin) : [])),
    pairs.some(({ old, saved }) => tablesOf(old) !== tablesOf(saved)),
  );
  const sheets: EditedSheet[] = [];
  for (const { old, saved, origin } of pairs) {
    sheets.push(compareSheet(old, saved, origin, formulas));
    if (after.pacer.isDue()) await after.pacer.pause();
  }
  return sheets;
}

/** The sheets that changed, and those whose formulas lead to one. */
function sheetsReached(sheets: readonly EditedSheet[], isAll: boolean): Set<number> {
  const hasChanged = ({ inputs, data }: EditedSheet): boolean => isAll || inputs.length > 0 || lacksResults(data);
  const reached = new Set(sheets.flatMap((sheet, index) => (hasChanged(sheet) ? index : [])));
  for (const source of reached) {
    for (const [index, { reads }] of sheets.entries()) if (reads === "any" || reads.has(source)) reached.add(index);
  }
  return reached;
}

function hasDeclined({ tasks }: OpenSheet): boolean {
  return [...tasks.values()].some(({ isChanged, outcome }) => isChanged && outcome instanceof Declined);
}

/**
 * Gives back the saved results that turn out to hold, as that of a sum does when an empty row is inserted. Formulas that
 * read them and would be declined then keep theirs. True if there is any.
 */
function confirmResults(opened: readonly OpenSheet[], sheets: readonly EditedSheet[]): boolean {
  let isAny = false;
  for (const { data, tasks } of opened) {
    for (const [cell, { kind, value }] of sheets[data.info.index].doubted) {
      const task = tasks.get(cell);
      if (!task || task.spill || task.formula.arrayRange || (task.outcome ?? 0) !== value) continue;
      data.cells.kinds[cell] = kind;
      isAny = true;
    }
  }
  return isAny;
}

function writeResults(open: OpenSheet, write: (cell: ChangedCell & Place, spill?: Rect) => void): void {
  const { data } = open;
  const sheet = data.info.index;
  const changed = [...open.tasks].filter(([, task]) => task.isChanged);
  // All the old results of arrays go first, as one spill may now lie where another was.
  for (const [, { formula }] of changed) {
    if (!formula.arrayRange) continue;
    data.cells.forEach(formula.arrayRange, (cell, row, column) => {
      if (!data.formula(cell) && !open.isInput(row, column)) write({ sheet, row, column, value: null });
    });
  }
  for (const [cell, task] of changed) {
    const rect = open.filledBy(cell) ?? cellRect(task.row, task.column);
    const outcome = task.formula.arrayRange || isOneCell(rect) ? task.outcome : NO_ARRAY_FORMULA;
    if (outcome instanceof Declined) {
      write({ ...task, value: outcome });
      continue;
    }
    const spill = task.spill && task.formula.arrayRange && rect;
    for (let row = rect.top; row <= rect.bottom; row++) {
      for (let column = rect.left; column <= rect.right; column++) {
        const isFirst = row === task.row && column === task.column;
        const value = open.asKept(task.valueAt(row, column), row, column);
        write({ sheet, row, column, value }, (isFirst && spill) || undefined);
      }
    }
  }
}
