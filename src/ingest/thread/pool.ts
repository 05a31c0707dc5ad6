import { messageOf, SheetchunkError } from "../../model/errors.js";
import { startTimer } from "../../platform/timer.js";
import type { CallersFunctions } from "./chunk-file.js";
import { FileThread, isOutOfMemory, NoThreads } from "./file-thread.js";
import { type ChunkedFile, outOfMemory, type Reply, type Request } from "./messages.js";
import { answerPictures } from "./picture-port.js";

/**
 * Threads that read files. One that runs out of time or memory is replaced, and takes only its own file with it. Where
 * none starts, as in a bundle, the files are read in the caller's thread.
 */
export class ThreadPool {
  /** They are kept, as a new thread has to load the library and the tokenizer, and to warm up, all over again. */
  private readonly idle: FileThread[] = [];
  /** A file's clock starts when its wait ends. */
  private readonly waiting: (() => void)[] = [];
  private readonly runs = new Set<AbortController>();
  private busyCount = 0;
  private hasThreads: boolean;
  private isClosed = false;

  constructor(
    private readonly threads: number,
    private readonly timeoutSeconds: number,
    private readonly maxMemoryMb: number,
    private readonly functions: CallersFunctions,
  ) {
    // Text is counted row by row and without waiting, so a caller's tokenizer cannot be asked from a thread.
    this.hasThreads = !functions.tokenizer;
  }

  async read(request: Omit<Request, "maxMemoryMb">): Promise<ChunkedFile> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.letNextIn();
    });
    try {
      const reply = await this.run({ ...request, maxMemoryMb: this.maxMemoryMb });
      if ("failure" in reply) throw new SheetchunkError(reply.failure.code, reply.failure.message);
      return reply;
    } catch (error) {
      if (!(error instanceof NoThreads)) throw error;
      this.hasThreads = false;
    } finally {
      this.busyCount--;
      this.letNextIn();
    }
    return this.read(request);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const run of this.runs) run.abort();
    await Promise.all(this.idle.splice(0).map((thread) => thread.stop()));
  }

  private letNextIn(): void {
    // Files that shared the caller's thread would count against each other's time and memory.
    if (this.waiting.length === 0 || this.busyCount >= (this.hasThreads ? this.threads : 1)) return;
    this.busyCount++;
    this.waiting.shift()?.();
  }

  private async run(request: Request): Promise<Reply> {
    const run = new AbortController();
    const timer = startTimer(() => run.abort(this.tooSlow()), this.timeoutSeconds * 1000);
    this.runs.add(run);
    try {
      if (this.isClosed) throw new Error("the pool is closed");
      return await (this.hasThreads ? this.runInThread(request, run.signal) : this.runHere(request, run.signal));
    } catch (error) {
      throw error instanceof NoThreads ? error : this.explain(run.signal.reason ?? error);
    } finally {
      this.runs.delete(run);
      clearTimeout(timer);
    }
  }

  private async runInThread(request: Request, signal: AbortSignal): Promise<Reply> {
    const kept = this.idle.pop();
    const thread = kept && !kept.hasEnded ? kept : await FileThread.start(this.maxMemoryMb, signal);
    const { describePicture } = this.functions;
    const pictures = describePicture && answerPictures(describePicture, request.sourceId);
    try {
      return await thread.read({ ...request, picturePort: pictures?.port }, signal);
    } finally {
      if (this.isClosed) await thread.stop();
      else this.idle.push(thread);
      pictures?.close();
    }
  }

  /** In the caller's thread, whose heap has no bound of ours. */
  private async runHere(request: Request, signal: AbortSignal): Promise<Reply> {
    const { chunkFile } = await import("./chunk-file.js");
    const { describePicture: describe, tokenizer } = this.functions;
    const describePicture: typeof describe =
      describe && ((picture) => describe({ ...picture, source: request.sourceId }));
    signal.throwIfAborted();
    return chunkFile(request, { describePicture, tokenizer }, signal);
  }

  private tooSlow(): SheetchunkError {
    const message = `The file took more than ${this.timeoutSeconds} s to read. If you trust it, raise timeoutSeconds.`;
    return new SheetchunkError("LIMIT_EXCEEDED", message);
  }

  private explain(cause: unknown): SheetchunkError {
    if (this.isClosed) return new SheetchunkError("ABORTED", "The run was stopped before this file was read.");
    if (cause instanceof SheetchunkError) return cause;
    if (isOutOfMemory(cause)) return outOfMemory(this.maxMemoryMb);
    return new SheetchunkError("FILE_UNREADABLE", `The file's thread failed: ${messageOf(cause)}.`, { cause });
  }
}
