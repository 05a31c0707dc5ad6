import type { Place, Scope } from "../formula/scope.js";
import { EVERYWHERE, formatAddress, onSheet } from "../model/address.js";
import { Kind } from "../model/cell.js";
import type { DateSystem } from "../model/dates.js";
import { SheetchunkError } from "../model/errors.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Pacer } from "../platform/pacer.js";
import { Agenda } from "./agenda.js";
import { attempt } from "./attempt.js";
import { Deadline } from "./deadline.js";
import { Engine } from "./engine/engine.js";
import { type ChangedCell, OpenSheet } from "./open-sheet.js";
import { RangeCache } from "./range-cache.js";
import { Reading, type Workspace } from "./reading.js";
import { Task } from "./task.js";
import { Declined, NOT_YET } from "./values/interruptions.js";
import type { Matrix } from "./values/matrix.js";
import type { Scalar } from "./values/scalars.js";

export interface CalculationSetup {
  readonly scope: Scope;
  readonly dateSystem: DateSystem;
  /** Reads a sheet. Its uncalculated cells are the ones to calculate. */
  readonly load: (index: number) => Promise<SheetData>;
  /** For a what-if. */
  readonly inputs?: readonly (ChangedCell & Place)[] | undefined;
  readonly maxMs: number;
  readonly pacer: Pacer;
  readonly signal: AbortSignal | undefined;
}

const CYCLE = "it depends on a circular reference";

/** Works out the results that are asked for and those that they need, reading other sheets only as it comes to them. */
export class Calculation implements Workspace {
  readonly scope: Scope;
  readonly dateSystem: DateSystem;
  readonly sheets = new Map<number, OpenSheet | Declined>();
  readonly ranges = new RangeCache();
  readonly agenda = new Agenda();
  readonly deadline: Deadline;
  readonly engine: Engine;
  private waitingForEngine: Task[] = [];

  constructor(private readonly setup: CalculationSetup) {
    this.scope = setup.scope;
    this.dateSystem = setup.dateSystem;
    this.deadline = new Deadline(setup.maxMs, setup.signal);
    this.engine = new Engine(this.deadline);
  }

  /** @param data The sheet, if the caller has read it already. */
  async open(index: number, data?: SheetData): Promise<OpenSheet> {
    const known = this.sheets.get(index);
    if (known instanceof OpenSheet) return known;
    const { load, inputs = [] } = this.setup;
    const own = inputs.filter(({ sheet }) => sheet === index);
    const sheet = new OpenSheet(data ?? (await load(index)), own, inputs.length > 0);
    this.scope.addTables(index, sheet.data.facts.tables);
    this.sheets.set(index, sheet);
    return sheet;
  }

  /** Gives each uncalculated cell of a sheet its outcome. */
  async settleSheet(sheet: OpenSheet): Promise<void> {
    const tasks: Task[] = [];
    const { cells } = sheet.data;
    cells.forEach(EVERYWHERE, (cell, row) => {
      const task = cells.kinds[cell] === Kind.Uncalculated && sheet.taskOf(cell, row);
      if (task) tasks.push(task);
    });
    await this.settle(tasks);
  }

  async valuesAt(places: readonly Place[]): Promise<(Scalar | Declined)[]> {
    const contents: (Scalar | Task)[] = [];
    for (const { sheet, row, column } of places) contents.push((await this.open(sheet)).at(row, column));
    await this.settle(contents.filter((content) => content instanceof Task));
    return places.map(({ sheet, row, column }, at) => {
      const content = contents[at];
      if (content instanceof Task && content.isChanged && content.outcome instanceof Declined) return content.outcome;
      return new Reading(this).valueAt(sheet, row, column);
    });
  }

  private async settle(wanted: readonly Task[]): Promise<void> {
    const { agenda, engine, deadline } = this;
    const { pacer } = this.setup;
    deadline.start();
    try {
      for (let started = 0; ; ) {
        const task = agenda.next();
        if (task) {
          const sheet = this.step(task);
          if (sheet !== undefined) await this.readFor(task, sheet);
        } else if (started < wanted.length && !engine.hasFullBatch) agenda.start(wanted[started++]);
        else if (this.waitingForEngine.length > 0 || engine.hasFullBatch) {
          await engine.answerAll();
          agenda.resume(this.waitingForEngine.splice(0));
        } else break;
        if (pacer.isDue()) await pacer.pause();
      }
      const cycle = new Declined(CYCLE);
      for (const task of agenda.unfinished) this.finish(task, cycle, true);
    } finally {
      deadline.stop();
      engine.release();
    }
  }

  /** Tries a formula. Gives the index of a sheet that has to be read first, if there is one. */
  private step(task: Task): number | undefined {
    const reading = new Reading(this);
    try {
      this.finish(task, attempt(task, reading), reading.isChanged);
    } catch (thrown) {
      if (thrown !== NOT_YET) throw thrown;
      const { needs } = reading;
      if (typeof needs === "number") return needs;
      if (needs) this.agenda.wait(task, needs);
      else this.waitingForEngine.push(task);
    }
    return undefined;
  }

  private finish(task: Task, outcome: Scalar | Matrix | Declined, readsChange: boolean): void {
    task.isChanged = readsChange || !task.hasSavedResult;
    if (outcome instanceof Declined && outcome.reason !== CYCLE && outcome !== this.deadline.declined) {
      outcome.origin ??= onSheet(this.scope.sheets[task.sheet].name, formatAddress(task.row, task.column));
    }
    this.agenda.finish(task, outcome);
  }

  private async readFor(task: Task, index: number): Promise<void> {
    this.deadline.stop();
    try {
      await this.open(index);
    } catch (error) {
      // The caller did not ask for this sheet, so its damage costs only the formulas that need it.
      if (!(error instanceof SheetchunkError) || error.code === "ABORTED") throw error;
      const name = JSON.stringify(this.scope.sheets[index].name);
      this.sheets.set(index, new Declined(`the sheet ${name} cannot be read (${error.code})`));
    } finally {
      this.deadline.start();
    }
    this.agenda.resume([task]);
  }
}
