import { throwIfAborted } from "../model/errors.js";
import { timeAfter } from "../platform/clock.js";
import { onAbort } from "../platform/on-abort.js";
import type { TimeLimit } from "../platform/thread.js";
import { Declined } from "./values/interruptions.js";

/** About what passes between two checks while formulas are evaluated. */
const MS_BETWEEN_CHECKS = 0.002;

/** The time that one call may spend calculating. It runs only between `start` and `stop`, so reading does not count. */
export class Deadline {
  readonly declined: Declined;
  private endsAt = 0;

  constructor(
    private leftMs: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.declined = new Declined(`calculating takes more than the ${leftMs} ms of limits.maxCalculationMs`);
  }

  get hasPassed(): boolean {
    return timeAfter(MS_BETWEEN_CHECKS) >= this.endsAt;
  }

  /** As of the last `stop`. */
  get isUsedUp(): boolean {
    return this.leftMs <= 0;
  }

  start(): void {
    this.endsAt = timeAfter(0) + this.leftMs;
  }

  stop(): void {
    this.leftMs = this.endsAt - timeAfter(0);
  }

  check(): void {
    if (this.hasPassed) throw this.declined;
  }

  throwIfAborted(): void {
    throwIfAborted(this.signal);
  }

  /** What is left, for a request to the engine. */
  asLimit(): TimeLimit {
    const onTimeUp = (): Error => {
      this.endsAt = 0;
      return new Error("The time is up");
    };
    return { ms: this.endsAt - timeAfter(0), onTimeUp };
  }

  /** Calls back when the call is aborted, until the function that it returns is called. */
  watch(callback: () => void): () => void {
    return onAbort(this.signal, callback);
  }
}
