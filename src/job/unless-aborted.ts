import { throwIfAborted } from "../model/errors.js";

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
  signal?.addEventListener("abort", stop);
  try {
    // What `stopped` gives is never returned, as the abort is thrown below.
    return (await Promise.race([work(), stopped])) as Result;
  } finally {
    signal?.removeEventListener("abort", stop);
    throwIfAborted(signal);
  }
}
