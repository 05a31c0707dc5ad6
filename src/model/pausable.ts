/** Long work that yields wherever it may be paused. `Pacer.run` then lets the event loop turn. */
export type Pausable<Result = void> = Generator<undefined, Result, undefined>;

/** A prime, so that a loop which skips items in some pattern still meets its multiples. */
const ITEMS_A_STEP = 251;

/** For a loop whose items are too quick to yield after each. */
export function endsStep(at: number): boolean {
  return at % ITEMS_A_STEP === ITEMS_A_STEP - 1;
}

/** Does the work without a pause. */
export function atOnce<Result>(steps: Pausable<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
