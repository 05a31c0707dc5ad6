import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";

/** A method of IronCalc's `Model` and its arguments, or "reset" for a new, empty model. */
export type EngineCommand = readonly [method: string, ...args: unknown[]];

/**
 * The whole program of the thread. As text it needs no file of its own, so it runs the same from either build, from
 * the sources, and inside another thread.
 */
const PROGRAM = `(async () => {
  const { parentPort, workerData } = await import("node:worker_threads");
  const { readFileSync } = await import("node:fs");
  const engine = await import(workerData);
  engine.initSync({ module: readFileSync(new URL("wasm_bg.wasm", workerData)) });
  let model;
  const reset = () => {
    model?.free();
    model = new engine.Model("", "en", "UTC", "en");
    model.pauseEvaluation();
  };
  parentPort.on("message", (commands) =>
    parentPort.postMessage(commands.map(([method, ...args]) => (method === "reset" ? reset() : model[method](...args)))),
  );
})()`;

/** Starting a thread takes a tenth of a second, so a run of files shares one. Its memory never shrinks, so not for long. */
const IDLE_MS = 5000;

let idle: { readonly thread: EngineThread; readonly timer: NodeJS.Timeout } | undefined;

/** IronCalc in a thread that can be thrown away. It keeps the process alive only while an answer is awaited. */
export class EngineThread {
  private readonly worker: Worker;
  private isStopped = false;
  private awaited: { resolve(answers: unknown[]): void; reject(error: Error): void } | undefined;

  private constructor() {
    const engine = pathToFileURL(createRequire(import.meta.url).resolve("@ironcalc/wasm")).href;
    // The host's flags, such as --input-type or a loader, are not for this program.
    this.worker = new Worker(PROGRAM, { eval: true, workerData: engine, execArgv: [] });
    this.worker.on("message", (answers: unknown[]) => this.awaited?.resolve(answers));
    this.worker.on("error", (error) => this.stop(error));
    this.worker.on("exit", () => this.stop());
    this.worker.unref();
  }

  /** A thread for the caller alone, until it is released. */
  static take(): EngineThread {
    const kept = idle?.thread;
    clearTimeout(idle?.timer);
    idle = undefined;
    return kept && !kept.isStopped ? kept : new EngineThread();
  }

  /** What each command returns. It fails if the engine crashes or is stopped, and the thread is then of no more use. */
  async run(commands: readonly EngineCommand[]): Promise<unknown[]> {
    if (this.isStopped) throw new Error("The engine has stopped");
    this.worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.awaited = { resolve, reject };
        this.worker.postMessage(commands);
      });
    } finally {
      this.awaited = undefined;
      this.worker.unref();
    }
  }

  release(): void {
    if (idle || this.isStopped) this.stop();
    else idle = { thread: this, timer: setTimeout(() => this.stop(), IDLE_MS).unref() };
  }

  stop(cause = new Error("The engine was stopped")): void {
    if (idle?.thread === this) idle = undefined;
    this.isStopped = true;
    this.awaited?.reject(cause);
    void this.worker.terminate();
  }
}
