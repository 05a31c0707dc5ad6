import { throwIfAborted } from "../model/errors.js";
import { onAbort } from "../platform/on-abort.js";

/** Waits for a caller's function, but no longer than until the signal fires, whether or not the function listens. */
export async function unlessAborted<Result>(
  signal: AbortSignal | undefined,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  throwIfAborted(signal);
  let stop = (): void => {};
  const stopped = new Promise<undefined>((resolve) => {
    stop = () => resolve(undefined);
  });
  const stopWatching = onAbort(signal, stop);
  try {
    // What `stopped` gives is never returned, as the abort is thrown below.
    return (await Promise.race([work(), stopped])) as Result;
  } finally {
    stopWatching();
    throwIfAborted(signal);
  }
}
