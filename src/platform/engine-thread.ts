import { CompiledEngine } from "./compiled-engine.js";
import type { EngineCommand } from "./engines/ironcalc.js";
import { Thread } from "./thread.js";

export type { EngineCommand };

const IRONCALC = new CompiledEngine("The formula engine", () => import("#sheetchunk/ironcalc"));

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
    return kept && !kept.isStopped ? kept : new EngineThread(IRONCALC);
  }

  release(): void {
    // Without a thread a new engine costs little, and in workerd a timer ends with its request.
    if (idle || this.isStopped || this.isInProcess) this.stop();
    else {
      idle = { thread: this, timer: setTimeout(() => this.stop(), IDLE_MS) };
      // A browser's timer is a number.
      idle.timer.unref?.();
    }
  }

  override stop(cause?: Error): void {
    if (idle?.thread === this) idle = undefined;
    super.stop(cause);
  }
}
