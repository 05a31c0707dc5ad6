import { throwIfAborted } from "../model/errors.js";
import { startTimer } from "../platform/timer.js";
import { Declined } from "./values/interruptions.js";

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
    return Date.now() >= this.endsAt;
  }

  /** As of the last `stop`. */
  get isUsedUp(): boolean {
    return this.leftMs <= 0;
  }

  start(): void {
    this.endsAt = Date.now() + this.leftMs;
  }

  stop(): void {
    this.leftMs = this.endsAt - Date.now();
  }

  check(): void {
    if (this.hasPassed) throw this.declined;
  }

  throwIfAborted(): void {
    throwIfAborted(this.signal);
  }

  /** Calls back when the time is up or the call is aborted, until the function that it returns is called. */
  watch(onEnd: () => void): () => void {
    const timeUp = (): void => {
      this.endsAt = 0;
      onEnd();
    };
    const timer = startTimer(timeUp, this.endsAt - Date.now());
    this.signal?.addEventListener("abort", onEnd);
    return () => {
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", onEnd);
    };
  }
}
