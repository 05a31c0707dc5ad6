import { type Command, Option } from "commander";
import type { WorkerOptions } from "../../../integrations/bullmq/index.js";
import { defineCommand, flagsWhere } from "../define-command.js";
import { fileFlags } from "../flags/file-flags.js";
import { queueNameFlag, sinkFlags, threadFlags } from "../flags/ingest-flags.js";
import { seconds } from "../flags/values.js";
import type { SinkFlags } from "../ingestion/open-sink.js";
import { printJsonLines } from "../output.js";

interface WorkerFlags extends Omit<WorkerOptions, "sink">, SinkFlags {
  readonly drain?: boolean;
  readonly listFailed?: boolean;
}

export function workerCommand(): Command {
  return defineCommand({
    name: "worker",
    summary: "run the jobs of ingest --queue",
    description:
      "Take jobs from Redis and send each workbook's changes to the store. On SIGTERM or Ctrl-C it finishes its running jobs, prints a summary as JSON and exits. It needs the packages bullmq and ioredis.",
    arguments: {},
    flags: [workerFlags, sinkFlags, flagsWhere(fileFlags, (long) => long === "--password"), threadFlags],
    examples: [
      "sheetchunk worker --queue redis://queue.example:6379 --sink ./pgvector-sink.mjs --base /mnt/share",
      "sheetchunk worker --queue redis://queue.example:6379 --out chunks --drain",
      "sheetchunk worker --queue redis://queue.example:6379 --list-failed",
    ],
  }).action(async ({ out, sink, drain = false, listFailed, ...options }: WorkerFlags) => {
    if (listFailed) {
      const { listFailedJobs } = await import("../../../integrations/bullmq/index.js");
      return printJsonLines(await listFailedJobs(options));
    }
    const { withSink } = await import("../ingestion/open-sink.js");
    const { work } = await import("../ingestion/work.js");
    await withSink({ out, sink }, (opened) => work({ ...options, sink: opened }, drain));
  });
}

function workerFlags(): Option[] {
  return [
    new Option("--queue <url>", "of Redis").env("SHEETCHUNK_QUEUE").makeOptionMandatory(),
    queueNameFlag(),
    new Option("--base <folder>", "where this machine has the base of ingest (default: files are at the same paths)"),
    new Option("--drain", "exit when no job is left, with status 1 if this worker gave one up"),
    new Option("--list-failed", "only print the jobs that were given up, with their causes, as JSON Lines"),
    new Option("--lock-seconds <seconds>", "of silence before a worker's jobs go to another (default: 30)").argParser(
      seconds,
    ),
  ];
}
