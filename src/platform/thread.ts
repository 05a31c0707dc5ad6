import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { missingPackage } from "./missing-package.js";

/**
 * A WebAssembly package in a thread that can be thrown away, which is the only way to stop it in mid-call. It keeps the
 * process alive only while an answer is awaited.
 */
export class Thread<Request, Answer> {
  isStopped = false;
  private readonly worker: Worker;
  private awaited: { resolve(answer: Answer): void; reject(error: Error): void } | undefined;

  /**
   * @param program Answers each message with one message, and finds the package's URL in `workerData`. As text it needs
   * no file of its own, so it runs the same from either build, from the sources, and inside another thread.
   */
  constructor(program: string, packageName: string) {
    const workerData = urlOf(packageName);
    // The host's flags, such as --input-type or a loader, are not for this program.
    this.worker = new Worker(program, { eval: true, workerData, execArgv: [] });
    this.worker.on("message", (answer: Answer) => this.awaited?.resolve(answer));
    this.worker.on("error", (error) => this.stop(error));
    this.worker.on("exit", () => this.stop());
    this.worker.unref();
  }

  /** One request at a time. It fails if the thread crashes or is stopped, and the thread is then of no more use. */
  async run(request: Request): Promise<Answer> {
    if (this.isStopped) throw new Error("The thread has stopped");
    this.worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.awaited = { resolve, reject };
        this.worker.postMessage(request);
      });
    } finally {
      this.awaited = undefined;
      this.worker.unref();
    }
  }

  stop(cause = new Error("The thread was stopped")): void {
    this.isStopped = true;
    this.awaited?.reject(cause);
    void this.worker.terminate();
  }
}

function urlOf(packageName: string): string {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve(packageName)).href;
  } catch (cause) {
    throw missingPackage(packageName, cause);
  }
}
