import { isFaultOfFile } from "../job/job-set.js";
import { unlessAborted } from "../job/unless-aborted.js";
import type { ErrorCode, SheetchunkError } from "../model/errors.js";
import type { Warning } from "../model/warnings.js";
import type { Workbook } from "../model/workbook.js";
import type { OpenOptions } from "../options/options.js";
import type { AllowedWorkbooks, ListedWorkbook } from "./allowed-workbooks.js";

/** What is to be got from each workbook. */
export interface SweepTask<Result> {
  work(workbook: Workbook, name: string, options: Pick<OpenOptions, "signal" | "onWarning">): Promise<Result>;
  /** About how many characters a result holds. */
  lengthOf(result: Result): number;
}

export interface SweepBounds {
  /** How long one call works. */
  readonly mostMs: number;
  /** Of the results that are kept, in characters. The last workbook may go beyond it. */
  readonly mostLength: number;
}

export interface SweptWorkbook<Result> extends ListedWorkbook {
  readonly result: Result;
  readonly warnings: readonly Warning[];
}

export interface FailedWorkbook extends ListedWorkbook {
  readonly error: SheetchunkError;
}

export interface SweepOutcome<Result> {
  readonly swept: readonly SweptWorkbook<Result>[];
  readonly failed: readonly FailedWorkbook[];
  /** What ran out, if some workbooks were not reached. */
  readonly shortOf: "time" | "memory" | undefined;
}

/** MCP clients give up on a call after 60 seconds, and a search has yet to index what was read. */
export const SWEEP_BOUNDS: SweepBounds = { mostMs: 30_000, mostLength: 2 ** 25 };

/** These say nothing of a file's content, so the next call tries again. */
const PASSING_FAILURES: readonly ErrorCode[] = ["FILE_NOT_FOUND", "FILE_UNREADABLE"];

/**
 * One task over many workbooks, a file at a time. Results are kept until their file changes, so a call that runs out of
 * time has those that are ready, and the next one goes on from there.
 */
export class Sweep<Result> {
  private readonly known = new Map<string, SweptWorkbook<Result> | FailedWorkbook>();
  private length = 0;
  /** The file in hand is finished after its call has run out of time. A large one would otherwise never be. */
  private reading: Promise<void> | undefined;

  constructor(
    private readonly allowed: AllowedWorkbooks,
    private readonly task: SweepTask<Result>,
    private readonly bounds = SWEEP_BOUNDS,
  ) {}

  async over(workbooks: readonly ListedWorkbook[], signal: AbortSignal | undefined): Promise<SweepOutcome<Result>> {
    for (const [name, one] of this.known) {
      if ("error" in one && PASSING_FAILURES.includes(one.error.code)) this.forget(name);
    }
    const hadRoom = await this.readMissing(workbooks, signal);
    const ready = workbooks.flatMap((workbook) => this.current(workbook) ?? []);
    const shortOf = ready.length === workbooks.length ? undefined : hadRoom ? "time" : "memory";
    return { swept: ready.filter((one) => "result" in one), failed: ready.filter((one) => "error" in one), shortOf };
  }

  /** @returns False if it stopped for want of room. */
  private async readMissing(workbooks: readonly ListedWorkbook[], signal: AbortSignal | undefined): Promise<boolean> {
    const stop = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeUp = new Promise<"time">((resolve) => {
      timer = setTimeout(resolve, this.bounds.mostMs, "time");
    });
    try {
      for (const workbook of workbooks) {
        while (!this.current(workbook)) {
          this.forget(workbook.name);
          if (!this.hasRoomAmong(workbooks)) return false;
          const readNext = (): Promise<unknown> =>
            Promise.race([timeUp, this.reading ?? this.start(workbook, stop.signal)]);
          if ((await unlessAborted(signal, readNext)) === "time") return true;
        }
      }
      return true;
    } finally {
      clearTimeout(timer);
      if (signal?.aborted) stop.abort(signal.reason);
    }
  }

  /** Calls that wait for this file meanwhile see neither its abort nor its fault: they try it themselves. */
  private start(workbook: ListedWorkbook, signal: AbortSignal): Promise<void> {
    const reading = this.read(workbook, signal).finally(() => {
      this.reading = undefined;
      this.allowed.tidy();
    });
    this.reading = reading.catch(() => {});
    return reading;
  }

  private async read(workbook: ListedWorkbook, signal: AbortSignal): Promise<void> {
    const warnings: Warning[] = [];
    try {
      const opened = await this.allowed.open(workbook.name);
      const result = await this.task.work(opened, workbook.name, {
        signal,
        onWarning: (warning) => warnings.push(warning),
      });
      this.known.set(workbook.name, { ...workbook, result, warnings });
      this.length += this.task.lengthOf(result);
    } catch (error) {
      if (!isFaultOfFile(error)) throw error;
      this.known.set(workbook.name, { ...workbook, error });
    }
  }

  private current({ name, version }: ListedWorkbook): SweptWorkbook<Result> | FailedWorkbook | undefined {
    const known = this.known.get(name);
    return known?.version === version ? known : undefined;
  }

  /** What is not wanted now gives way, the oldest first. */
  private hasRoomAmong(wanted: readonly ListedWorkbook[]): boolean {
    const isFull = (): boolean => this.length >= this.bounds.mostLength;
    if (!isFull()) return true;
    const names = new Set(wanted.map(({ name }) => name));
    for (const name of this.known.keys()) if (isFull() && !names.has(name)) this.forget(name);
    return !isFull();
  }

  private forget(name: string): void {
    const known = this.known.get(name);
    if (known && "result" in known) this.length -= this.task.lengthOf(known.result);
    this.known.delete(name);
  }
}
