import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { mutate } from "./mutate.js";
import type { Sample } from "./samples.js";

/** "OK" or an error's code; or else a fault: another kind of error, a crash or a hang. */
export interface Outcome {
  readonly code?: string;
  readonly fault?: string;
}

/** A sample takes milliseconds. This is far beyond that on the slowest machine. */
const HANG_MS = 30_000;

/** Reads files in a process with a 512 MB heap, as only another process can notice an endless loop or a full heap. */
export class Fuzzer {
  private child: ChildProcess | undefined;

  async read(sample: Sample): Promise<Outcome> {
    this.child ??= fork(new URL("child.ts", import.meta.url), {
      execArgv: ["--import=tsx", "--max-old-space-size=512"],
      serialization: "advanced",
    });
    const done = new AbortController();
    const timer = setTimeout(() => this.child?.kill("SIGKILL"), HANG_MS);
    this.child.send(sample);
    const outcome = await Promise.race([
      once(this.child, "message", done).then(([answer]): Outcome => answer),
      once(this.child, "exit", done).then(
        ([, signal]): Outcome => ({ fault: signal === "SIGKILL" ? "hang" : "crash" }),
      ),
    ]);
    clearTimeout(timer);
    done.abort();
    if (outcome.fault) this.stop();
    return outcome;
  }

  /** The faults that damaged copies of a sample bring out, one copy for each seed. */
  async faults(sample: Sample, firstSeed: number, count: number): Promise<{ seed: number; fault: string }[]> {
    const faults = [];
    for (let seed = firstSeed; seed < firstSeed + count; seed++) {
      const { fault } = await this.read({ ...sample, bytes: mutate(sample.bytes, seed) });
      if (fault) faults.push({ seed, fault });
    }
    return faults;
  }

  stop(): void {
    this.child?.kill();
    this.child = undefined;
  }
}
