import { Worker } from "node:worker_threads";

/** A thread of the platform's own. */
export interface PlatformWorker {
  post(message: unknown): void;
  /** Whether the process must wait for it. */
  setAwaited(isAwaited: boolean): void;
  stop(): void;
}

/**
 * Throws, or calls `onEnd`, where threads are missing or forbidden.
 * @param program The text of a function, which is given one to post messages and returns one to take them. As text it
 * needs no file of its own, so it runs the same from any build or bundle, and inside another thread.
 */
export function startWorker(
  program: string,
  onMessage: (message: unknown) => void,
  onEnd: (error?: Error) => void,
): PlatformWorker {
  const script = `import("node:worker_threads").then(({ parentPort: port }) => {
    port.on("message", (${program})((message) => port.postMessage(message)));
  })`;
  // The host's flags, such as --input-type or a loader, are not for this program.
  const worker = new Worker(script, { eval: true, execArgv: [] });
  worker.on("message", onMessage);
  worker.on("error", onEnd);
  worker.on("exit", () => onEnd());
  return {
    post: (message) => worker.postMessage(message),
    setAwaited: (isAwaited) => (isAwaited ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
