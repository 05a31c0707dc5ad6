import { once } from "node:events";
import { Worker, type WorkerOptions } from "node:worker_threads";
import type { Reply, Request } from "./messages.js";

/** The build puts it beside this file. A user's bundler leaves it behind. */
const PROGRAM = "sheetchunk-ingest-thread.js";

/** The thread's program is not there, or threads are forbidden. */
export class NoThreads extends Error {}

export function isOutOfMemory(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
}

/** A thread that reads one file at a time, and keeps the process alive only while it does. */
export class FileThread {
  private readonly ended = new AbortController();

  private constructor(private readonly worker: Worker) {
    worker.on("error", (error) => this.ended.abort(error));
    worker.on("exit", (code) => this.ended.abort(new Error(`it exited with the code ${code}`)));
  }

  static async start(maxMemoryMb: number, signal: AbortSignal): Promise<FileThread> {
    try {
      const url = new URL(import.meta.url.replace(/[^/]*$/, PROGRAM));
      // Some flags of the caller's process, such as --input-type, would keep a thread from starting.
      const options: WorkerOptions = { resourceLimits: { maxOldGenerationSizeMb: maxMemoryMb }, execArgv: [] };
      // Where Next sees `new Worker`, it takes each file in this folder for a module, and fails on those of types.
      const thread = new FileThread(Reflect.construct(Worker, [url, options]));
      await thread.nextMessage(signal);
      return thread;
    } catch (cause) {
      throw signal.aborted || isOutOfMemory(cause) ? cause : new NoThreads("No thread starts here", { cause });
    }
  }

  get hasEnded(): boolean {
    return this.ended.signal.aborted;
  }

  /** If it fails, the thread has ended. */
  read(request: Request, signal: AbortSignal): Promise<Reply> {
    this.worker.postMessage(request, request.picturePort ? [request.picturePort] : []);
    return this.nextMessage(signal) as Promise<Reply>;
  }

  async stop(cause?: unknown): Promise<void> {
    this.ended.abort(cause);
    await this.worker.terminate();
  }

  private async nextMessage(signal: AbortSignal): Promise<unknown> {
    const stop = (): void => void this.stop(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    this.worker.ref();
    try {
      return (await once(this.worker, "message", { signal: this.ended.signal }))[0];
    } catch (error) {
      throw this.ended.signal.reason ?? error;
    } finally {
      signal.removeEventListener("abort", stop);
      this.worker.unref();
    }
  }
}
