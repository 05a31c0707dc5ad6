import { Piscina } from "piscina";
import { messageOf, SheetchunkError } from "../../model/errors.js";
import { startTimer } from "../../platform/timer.js";
import type { CallersFunctions } from "./chunk-file.js";
import { type ChunkedFile, outOfMemory, type Reply, type Request } from "./messages.js";
import { answerPictures } from "./picture-port.js";

/** Threads that read files. One that runs out of time or memory is replaced, and takes only its own file with it. */
export class ThreadPool {
  private readonly piscina: Piscina<Request, Reply>;
  /** Files wait here and not in piscina, so that a file's clock starts when a thread takes it. */
  private readonly waiting: (() => void)[] = [];
  private readonly runs = new Set<AbortController>();
  private idleCount: number;
  private isClosed = false;

  constructor(
    threads: number,
    private readonly timeoutSeconds: number,
    private readonly maxMemoryMb: number,
    private readonly functions: CallersFunctions,
  ) {
    this.idleCount = threads;
    this.piscina = new Piscina({
      filename: new URL("./ingest-thread.js", import.meta.url).href,
      minThreads: 0,
      maxThreads: threads,
      // A new thread has to load the library and the tokenizer, and to warm up, all over again.
      idleTimeout: Number.POSITIVE_INFINITY,
      resourceLimits: { maxOldGenerationSizeMb: maxMemoryMb },
      // Some flags of the caller's process, such as --input-type, would keep a thread from starting.
      execArgv: [],
      atomics: "disabled",
    });
    // When a thread cannot start, piscina leaves its file waiting for ever.
    this.piscina.on("error", (error) => {
      for (const run of this.runs) run.abort(error);
    });
  }

  async read(request: Omit<Request, "maxMemoryMb">): Promise<ChunkedFile> {
    if (this.idleCount > 0) this.idleCount--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      const reply = await this.run({ ...request, maxMemoryMb: this.maxMemoryMb });
      if ("failure" in reply) throw new SheetchunkError(reply.failure.code, reply.failure.message);
      return reply;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.idleCount++;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const run of this.runs) run.abort();
    await this.piscina.destroy();
  }

  private async run(request: Request): Promise<Reply> {
    const run = new AbortController();
    const timer = startTimer(() => run.abort(this.tooSlow()), this.timeoutSeconds * 1000);
    this.runs.add(run);
    try {
      if (this.isClosed) throw new Error("the pool is closed");
      // Text is counted row by row and without waiting, so a caller's tokenizer cannot be asked from a thread.
      return await (this.functions.tokenizer
        ? this.runHere(request, run.signal)
        : this.runInThread(request, run.signal));
    } catch (error) {
      throw this.explain(run.signal.reason ?? error);
    } finally {
      this.runs.delete(run);
      clearTimeout(timer);
    }
  }

  private async runInThread(request: Request, signal: AbortSignal): Promise<Reply> {
    const { describePicture } = this.functions;
    const pictures = describePicture && answerPictures(describePicture, request.sourceId);
    try {
      const transferList = pictures ? [pictures.port] : [];
      return await this.piscina.run({ ...request, picturePort: pictures?.port }, { signal, transferList });
    } finally {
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
    if ((cause as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") return outOfMemory(this.maxMemoryMb);
    return new SheetchunkError("FILE_UNREADABLE", `The file's thread failed: ${messageOf(cause)}.`, { cause });
  }
}
