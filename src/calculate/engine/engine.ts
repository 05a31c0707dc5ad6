import { messageOf, SheetchunkError } from "../../model/errors.js";
import { jsonLength } from "../../model/json-length.js";
import { watched, watchLength } from "../../model/memory-watch.js";
import { EngineThread } from "../../platform/engine-thread.js";
import type { Deadline } from "../deadline.js";
import { Declined } from "../values/interruptions.js";
import { Matrix } from "../values/matrix.js";
import { type Answer, answerArray, answerValues, type RunCommands } from "./answers.js";
import { type EngineCall, ScratchSheet } from "./scratch-sheet.js";

/** Each call costs more in a larger model: 100,000 took 26 s in one, and 9 s in models of 1,000. */
const CALLS_A_MODEL = 1000;
/** A model keeps each value that it is given, and its history. */
const VALUES_A_MODEL = 300_000;
/** An engine that fails this often will not start, and each try costs a new thread. */
const MOST_FAILURES = 40;

type KeyedCall = readonly [key: string, call: EngineCall];

/** Gathers the calls that formulas make, and puts them to IronCalc many at a time. Each is asked only once. */
export class Engine {
  private readonly answers = new Map<string, Answer>();
  private readonly open = new Map<string, EngineCall>();
  private readonly matrixIds = new WeakMap<Matrix, number>();
  private readonly idsByContent = new Map<string, number>();
  private thread: EngineThread | undefined;
  private failureCount = 0;

  constructor(private readonly deadline: Deadline) {}

  get hasFullBatch(): boolean {
    return this.open.size >= CALLS_A_MODEL;
  }

  /** Undefined until `answerAll` has run. */
  ask(call: EngineCall): Answer | undefined {
    const args = call.args.map((arg) => (arg instanceof Matrix ? [this.idOf(arg)] : arg));
    const key = watched(call.name + JSON.stringify(args));
    const answer = this.answers.get(key);
    if (answer === undefined) this.open.set(key, call);
    return answer;
  }

  async answerAll(): Promise<void> {
    const entries = [...this.open];
    this.open.clear();
    for (const batch of batchesOf(entries)) await this.answer(batch);
  }

  release(): void {
    this.thread?.release();
    this.thread = undefined;
  }

  private async answer(batch: readonly KeyedCall[]): Promise<void> {
    let answers: Answer[];
    try {
      answers = await this.run(batch.map(([, call]) => call));
    } catch (error) {
      this.thread?.stop();
      this.thread = undefined;
      this.deadline.throwIfAborted();
      const mayBeOneCall = batch.length > 1 && !this.deadline.hasPassed && !(error instanceof SheetchunkError);
      if (mayBeOneCall && ++this.failureCount < MOST_FAILURES) {
        // Halving finds the call that crashed the engine, and saves the others.
        await this.answer(batch.slice(0, batch.length >> 1));
        return this.answer(batch.slice(batch.length >> 1));
      }
      const failure =
        error instanceof Declined ? error : new Declined(`the engine failed (${messageOf(error).split("\n")[0]})`);
      answers = batch.map(() => (this.deadline.hasPassed ? this.deadline.declined : failure));
    }
    for (const [at, [key]] of batch.entries()) this.answers.set(key, answers[at]);
  }

  private async run(calls: readonly EngineCall[]): Promise<Answer[]> {
    this.deadline.check();
    this.thread ??= EngineThread.take();
    const { thread } = this;
    const sheet = new ScratchSheet((matrix) => this.idOf(matrix));
    const run: RunCommands = (commands) => thread.run(commands, this.deadline.asLimit());
    const stopWatching = this.deadline.watch(() => thread.stop());
    try {
      return calls[0].gives === "array"
        ? [await answerArray(calls[0], sheet, run)]
        : await answerValues(calls, sheet, run);
    } finally {
      stopWatching();
    }
  }

  /** A computed matrix is a new object each time its formula is evaluated, so it is known by what it holds. */
  private idOf(matrix: Matrix): number {
    let id = this.matrixIds.get(matrix);
    if (id === undefined) {
      const values = matrix.values.slice(0, matrix.storedCount);
      watchLength(jsonLength(values));
      const content = JSON.stringify([matrix.width, matrix.height, values]);
      id = this.idsByContent.get(content) ?? this.idsByContent.size;
      this.idsByContent.set(content, id);
      this.matrixIds.set(matrix, id);
    }
    return id;
  }
}

function* batchesOf(entries: readonly KeyedCall[]): Generator<KeyedCall[]> {
  let batch: KeyedCall[] = [];
  let entered = new Set<Matrix>();
  let valueCount = 0;
  for (const entry of entries) {
    const { args, gives } = entry[1];
    if (gives === "array") {
      yield [entry];
      continue;
    }
    batch.push(entry);
    const added = args.filter((arg): arg is Matrix => arg instanceof Matrix && !entered.has(arg));
    for (const matrix of added) {
      entered.add(matrix);
      valueCount += matrix.storedCount;
    }
    if (batch.length < CALLS_A_MODEL && (valueCount < VALUES_A_MODEL || added.length === 0)) continue;
    yield batch;
    [batch, entered, valueCount] = [[], new Set(), 0];
  }
  if (batch.length > 0) yield batch;
}
