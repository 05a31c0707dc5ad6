import type { Area, Place, Scope } from "../formula/scope.js";
import { EVERYWHERE, type Position } from "../model/address.js";
import type { CalculationSettings } from "../model/calculation-settings.js";
import type { Formula } from "../model/cell.js";
import type { SheetData } from "../model/sheet-data.js";
import { type ChangedCell, OpenSheet } from "./open-sheet.js";
import { Reading } from "./reading.js";
import { Runner, type RunnerSetup } from "./runner.js";
import { findSpills } from "./spills.js";
import { Task } from "./task.js";
import { Declined } from "./values/interruptions.js";
import type { Scalar } from "./values/scalars.js";

export interface CalculationSetup extends RunnerSetup {
  readonly settings: CalculationSettings | undefined;
  /** Reads a sheet. Its uncalculated cells are the ones to calculate. */
  readonly load: (index: number) => Promise<SheetData>;
  /** For a what-if. */
  readonly inputs: readonly (ChangedCell & Place)[];
  /** Saved results too are checked, for whether an input or today's date leads to them. */
  readonly doubtsAll: boolean;
  /** The only sheets whose saved results can be in doubt, where the caller knows them. */
  readonly reached?: ReadonlySet<number> | undefined;
}

/** A spill that reads another takes one round more than that one. */
const MOST_SPILL_ROUNDS = 100;

/** Works out the results that are asked for and those that they need, reading other sheets only as it comes to them. */
export class Calculation {
  private readonly runner: Runner;
  private readonly scope: Scope;
  /** The sheets on which it is not yet certain how far the spills reach. */
  private readonly unplaced = new Set<OpenSheet>();

  constructor(private readonly setup: CalculationSetup) {
    this.scope = setup.scope;
    this.runner = new Runner(setup, setup.settings?.iteration, (index) => this.open(index));
  }

  /** @param given The sheet, if the caller has read it already. */
  async open(index: number, given?: SheetData): Promise<OpenSheet> {
    const known = this.runner.sheets.get(index);
    if (known instanceof OpenSheet) return known;
    const { load, inputs, reached, settings, pacer } = this.setup;
    const doubtsAll = reached?.has(index) ?? this.setup.doubtsAll;
    const data = given ?? (await load(index));
    this.scope.addTables(index, data.facts.tables);
    const sheet = new OpenSheet(data, {
      given: inputs.filter((input) => input.sheet === index),
      spills: await pacer.run(findSpills(data, this.scope, doubtsAll)),
      doubtsAll,
      precisionAsDisplayed: settings?.precisionAsDisplayed ?? false,
    });
    this.runner.sheets.set(index, sheet);
    if (sheet.arrays.spills.length > 0) this.unplaced.add(sheet);
    return sheet;
  }

  /** Gives each formula of a sheet that is in doubt its outcome. */
  settleSheet(sheet: OpenSheet): Promise<void> {
    return this.settle(() => {
      const tasks: Task[] = [];
      sheet.data.cells.forEach(EVERYWHERE, (cell, row) => {
        const task = sheet.taskOf(cell, row);
        if (task) tasks.push(task);
      });
      return tasks;
    });
  }

  /** The places in an area that hold something, spilled results among them. */
  async filledIn({ sheet, rect }: Area): Promise<Place[]> {
    const open = await this.open(sheet);
    await this.settle(() => []);
    return open.filledIn(rect).map((position) => ({ ...position, sheet }));
  }

  async valuesAt(sheet: OpenSheet, places: readonly Place[]): Promise<(Scalar | Declined)[]> {
    await this.settle(() =>
      places.map(({ row, column }) => sheet.at(row, column)).filter((one) => one instanceof Task),
    );
    return places.map((place) => {
      try {
        return new Reading(this.runner).valueAt(place.sheet, place.row, place.column);
      } catch (thrown) {
        if (thrown instanceof Declined) return thrown;
        throw thrown;
      }
    });
  }

  /** What a formula that no cell holds, such as a conditional format's, gives in each of some places of an open sheet. */
  async resultsOf(formula: Formula, sheet: number, places: readonly Position[]): Promise<(Scalar | Declined)[]> {
    let tasks: Task[] = [];
    await this.settle(() => {
      tasks = places.map(({ row, column }) => new Task(sheet, row, column, formula, false));
      return tasks;
    });
    return tasks.map((task) => (task.outcome instanceof Declined ? task.outcome : task.valueAt(task.row, task.column)));
  }

  /** @param wanted Asked again whenever a spill has moved, as that changes which formula decides a cell. */
  private settle(wanted: () => readonly Task[]): Promise<void> {
    return this.runner.timed(async () => {
      do {
        await this.placeSpills();
        await this.runner.run(wanted());
      } while (this.unplaced.size > 0);
    });
  }

  /**
   * Whether a cell is empty depends on how far the spills reach, which depends on the cells that they read. So they are
   * evaluated as if each filled what it did before, and all is forgotten until that turns out true.
   */
  private async placeSpills(): Promise<void> {
    const { unplaced, runner } = this;
    const { pacer } = this.setup;
    for (let round = 1; unplaced.size > 0; round++) {
      // The sheets that this opens join the set, and so the loop.
      for (const sheet of unplaced) {
        await runner.run(sheet.arrays.spills.flatMap(({ cell, place }) => sheet.taskOf(cell, place.row) ?? []));
      }
      const refusal = round > MOST_SPILL_ROUNDS ? new Declined("the size of its result does not settle") : undefined;
      let hasMoved = false;
      for (const { arrays } of unplaced) hasMoved = (await pacer.run(arrays.place(refusal))) || hasMoved;
      if (!hasMoved) {
        for (const { arrays } of unplaced) hasMoved = (await pacer.run(arrays.castShadows(this.scope))) || hasMoved;
      }
      if (hasMoved) runner.forget();
      else unplaced.clear();
    }
  }
}
