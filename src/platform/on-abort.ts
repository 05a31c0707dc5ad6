interface Waiters {
  readonly callbacks: Set<() => void>;
  readonly callAll: () => void;
}

const waitingOn = new WeakMap<AbortSignal, Waiters>();

/**
 * Calls back when a signal fires, until the function that it returns is called. All that wait on one signal share a
 * listener, as Node warns of a leak at the eleventh, and a model may call more tools than that at once.
 */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (!signal) return () => {};
  const waiting = waitingOn.get(signal) ?? startWaiting(signal);
  // A function of its own, so that one callback can wait twice.
  const own = (): void => callback();
  waiting.callbacks.add(own);
  return () => {
    if (!waiting.callbacks.delete(own) || waiting.callbacks.size > 0) return;
    signal.removeEventListener("abort", waiting.callAll);
    waitingOn.delete(signal);
  };
}

function startWaiting(signal: AbortSignal): Waiters {
  const callbacks = new Set<() => void>();
  const callAll = (): void => {
    for (const callback of callbacks) callback();
  };
  signal.addEventListener("abort", callAll);
  waitingOn.set(signal, { callbacks, callAll });
  return { callbacks, callAll };
}
