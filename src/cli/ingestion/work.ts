import { startWorker, type WorkerOptions } from "../../../integrations/bullmq/index.js";
import { RunTotals } from "../../ingest/results.js";
import type { SheetchunkError } from "../../model/errors.js";
import { report } from "../report.js";
import { RunReport } from "./run-report.js";

const STOP_SIGNALS = ["SIGTERM", "SIGINT"] as const;
/** While Redis is down, each try to reconnect fails in the same words. */
const REPEAT_ERROR_MS = 30_000;

/** Runs a worker until it is told to stop, its sink is unusable or, if it `drains`, until no job is left. */
export async function work(options: WorkerOptions, drains: boolean): Promise<void> {
  const totals = new RunTotals();
  const run = new RunReport();
  const stopped = stopSignal();
  const warn = withoutRepeats();
  let giveUp: (error: SheetchunkError) => void;
  const unusable = new Promise<never>((_, reject) => {
    giveUp = reject;
  });
  const worker = await startWorker({
    ...options,
    onResult(result, willRetry) {
      run.result(result, willRetry ? "will try again" : "");
      if (!willRetry) totals.add(result);
    },
    onError: (error) => (error.code === "SINK_UNUSABLE" ? giveUp(error) : warn(error)),
  });
  report("the worker is ready");
  await Promise.race([stopped, unusable, ...(drains ? [worker.drained()] : [])]).finally(() => worker.close());
  const summary = totals.summary();
  if (drains && summary.failed > 0) process.exitCode = 1;
  await run.finish(summary);
}

/** Only the first signal is caught, so a second ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      report("stopping after the jobs in hand");
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

function withoutRepeats(): (error: Error) => void {
  let last = { message: "", at: 0 };
  return ({ message }) => {
    if (message === last.message && performance.now() - last.at < REPEAT_ERROR_MS) return;
    last = { message, at: performance.now() };
    report(`warning: ${message}`);
  };
}
