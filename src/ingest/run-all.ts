import { once } from "node:events";
import { unlessAborted } from "../job/unless-aborted.js";
import { throwIfAborted } from "../model/errors.js";
import type { LocalIngester } from "./ingester.js";
import { type FileResult, failedResult } from "./results.js";
import type { RunStep, RunSteps } from "./steps.js";

/** The reason for a stop that is in the results, and so is no error of the call. */
const TOLD_AS_FAILURE = Symbol("told as a failure");

/** Takes the steps a few at a time, and closes the ingester. However it ends, nothing is still writing afterwards. */
export async function runAll(
  steps: RunSteps,
  ingester: LocalIngester,
  signal: AbortSignal | undefined,
  onResult: (result: FileResult) => void,
): Promise<void> {
  const stop = new AbortController();
  const abort = (reason: unknown): void => stop.abort(reason);
  const closed = once(stop.signal, "abort").then(() => ingester.close());
  const take = async (step: RunStep): Promise<void> => {
    const result = await unlessAborted(stop.signal, step.task).then(
      (task) => ingester.run(task, step.path),
      (error: unknown) => (stop.signal.aborted ? undefined : failedResult(step, error)),
    );
    if (result && result.failure?.code !== "ABORTED") onResult(result);
    if (result?.failure?.stopsRun) abort(TOLD_AS_FAILURE);
  };

  const inHand = new Set<Promise<void>>();
  const iterator = steps[Symbol.asyncIterator]();
  signal?.addEventListener("abort", abort);
  try {
    while (!signal?.aborted && !stop.signal.aborted) {
      const next = await unlessAborted(stop.signal, () => iterator.next()).catch(abort);
      if (!next || next.done) break;
      const taking: Promise<void> = take(next.value)
        .catch(abort)
        .finally(() => inHand.delete(taking));
      inHand.add(taking);
      if (inHand.size >= ingester.concurrency) await Promise.race(inHand);
    }
    await Promise.all(inHand);
    throwIfAborted(signal);
    if (stop.signal.reason !== TOLD_AS_FAILURE) stop.signal.throwIfAborted();
  } finally {
    signal?.removeEventListener("abort", abort);
    stop.abort();
    // Not awaited: a listing that is silent closes only after its pending answer.
    iterator.return?.().catch(() => {});
    await Promise.allSettled([closed]);
  }
}
