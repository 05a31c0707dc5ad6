import { Thread } from "./thread.js";

/** A method of IronCalc's `Model` and its arguments, or "reset" for a new, empty model. */
export type EngineCommand = readonly [method: string, ...args: unknown[]];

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

/** IronCalc in a thread. `run` gives what each command returns. */
export class EngineThread extends Thread<readonly EngineCommand[], unknown[]> {
  /** A thread for the caller alone, until it is released. */
  static take(): EngineThread {
    const kept = idle?.thread;
    clearTimeout(idle?.timer);
    idle = undefined;
    return kept && !kept.isStopped ? kept : new EngineThread(PROGRAM, "@ironcalc/wasm");
  }

  release(): void {
    if (idle || this.isStopped) this.stop();
    else idle = { thread: this, timer: setTimeout(() => this.stop(), IDLE_MS).unref() };
  }

  override stop(cause?: Error): void {
    if (idle?.thread === this) idle = undefined;
    super.stop(cause);
  }
}
