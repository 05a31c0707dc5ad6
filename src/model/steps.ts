/** Long work that yields wherever it may be paused. `Pacer.run` then lets the event loop turn. */
export type Steps<Result = void> = Generator<undefined, Result, undefined>;

/** Does the work without a pause. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
