import { timeAfter } from "./clock.js";
import type { CompiledEngine } from "./compiled-engine.js";
import { type EngineModules, type EnginePackage, STEPS_A_TICK } from "./engines/program.js";
import { nextTurn } from "./next-turn.js";
import { startTimer } from "./timer.js";
import { type PlatformWorker, startWorker } from "./worker.js";

export interface TimeLimit {
  readonly ms: number;
  /** Called when the time is up. It gives the error with which the request fails. */
  onTimeUp(): Error;
}

type Posted = { readonly reply?: unknown; readonly failure?: string };

/** The first message starts the program, and each later one is a request. Each is answered with one `Posted`. */
const serving = (text: string): string => `(post) => {
  let answer;
  return async (message) => {
    try {
      if (answer) return post({ reply: answer(message) });
      answer = await (() => {${text}})().start(message.modules, () => {
        if (message.stopFlag[0]) throw new Error("The thread was stopped");
      });
      post({});
    } catch (error) {
      post({ failure: String(error?.message ?? error) });
    }
  };
}`;

/**
 * An engine that can be stopped in mid-call. It runs in a thread that is thrown away, and keeps the process alive only
 * while an answer is awaited. Where no thread starts, it runs in the caller's, and looks at the time as it goes.
 */
export class Thread<Request, Answer> {
  isStopped = false;
  protected isInProcess = false;
  /** Bun and Deno let WebAssembly run on in a thread that they were told to end, so it looks here at each tick. */
  private readonly stopFlag = new Uint8Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(1));
  private worker: PlatformWorker | undefined;
  private ask: ((request: Request) => Promise<Answer>) | undefined;
  private awaited: { resolve(reply: unknown): void; reject(error: Error): void } | undefined;
  private cause: Error | undefined;
  private onTick: ((steps: number) => void) | undefined;

  constructor(private readonly engine: CompiledEngine) {}

  /** One request at a time. It fails if the engine crashes or is stopped, and the thread is then of no more use. */
  async run(request: Request, limit?: TimeLimit): Promise<Answer> {
    const timeUp = (): void => this.stop(limit?.onTimeUp());
    const timer = limit && startTimer(timeUp, limit.ms);
    const endsAt = timeAfter(0) + (limit?.ms ?? Number.POSITIVE_INFINITY);
    this.onTick = (steps) => {
      if (timeAfter(steps / STEPS_A_TICK) >= endsAt) timeUp();
      this.throwIfStopped();
    };
    try {
      this.throwIfStopped();
      this.ask ??= await this.start();
      return await this.ask(request);
    } catch (error) {
      this.stop(error as Error);
      throw this.cause;
    } finally {
      clearTimeout(timer);
    }
  }

  stop(cause = new Error("The thread was stopped")): void {
    this.isStopped = true;
    this.stopFlag[0] = 1;
    this.cause ??= cause;
    this.awaited?.reject(cause);
    this.worker?.stop();
    this.ask = undefined;
  }

  private async start(): Promise<(request: Request) => Promise<Answer>> {
    const engine = await this.engine.load();
    this.throwIfStopped();
    // The thread starts while the engine is compiled.
    this.worker = this.tryWorker(engine);
    const modules = await this.engine.modules(engine);
    try {
      await this.post({ modules, stopFlag: this.stopFlag });
      return (request) => this.post(request) as Promise<Answer>;
    } catch {
      this.throwIfStopped();
      this.worker?.stop();
      return this.startInProcess(engine, modules);
    }
  }

  private tryWorker({ text }: EnginePackage): PlatformWorker | undefined {
    const onMessage = (message: unknown): void => {
      const { reply, failure } = message as Posted;
      if (failure === undefined) this.awaited?.resolve(reply);
      else this.awaited?.reject(new Error(failure));
    };
    const onEnd = (error = new Error("The thread has ended")): void => {
      this.worker = undefined;
      if (this.ask && !this.isInProcess) this.stop(error);
      else this.awaited?.reject(error);
    };
    try {
      return text === undefined ? undefined : startWorker(serving(text), onMessage, onEnd);
    } catch {
      return undefined;
    }
  }

  private async post(message: unknown): Promise<unknown> {
    const { worker } = this;
    this.throwIfStopped();
    if (!worker) throw new Error("The thread has ended");
    worker.setAwaited(true);
    try {
      return await new Promise((resolve, reject) => {
        this.awaited = { resolve, reject };
        worker.post(message);
      });
    } finally {
      this.awaited = undefined;
      worker.setAwaited(false);
    }
  }

  private async startInProcess(
    engine: EnginePackage,
    modules: EngineModules,
  ): Promise<(request: Request) => Promise<Answer>> {
    this.isInProcess = true;
    const answer = await engine.load<Request, Answer>().start(modules, (steps) => this.onTick?.(steps));
    return async (request) => {
      await nextTurn();
      this.throwIfStopped();
      const reply = answer(request);
      // The program may have taken the tick's error for one of the engine's.
      this.throwIfStopped();
      return reply;
    };
  }

  private throwIfStopped(): void {
    if (this.isStopped) throw this.cause;
  }
}
