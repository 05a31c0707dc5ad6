import { type Command, Option } from "commander";
import type { EnqueueOptions } from "../../../integrations/bullmq/index.js";
import type { IngestOptions, IngestSummary, Sink } from "../../ingest/index.js";
import { SheetchunkError } from "../../model/errors.js";
import { defineCommand, type FlagGroup } from "../define-command.js";
import { displayFlags, layoutFlags, selectionFlags } from "../flags/cell-flags.js";
import { chunkFlags } from "../flags/chunk-flags.js";
import { fileFlags } from "../flags/file-flags.js";
import { queueNameFlag, sinkFlags, threadFlags } from "../flags/ingest-flags.js";
import { kebabCase, seconds, wholeNumber } from "../flags/values.js";
import type { SinkFlags } from "../ingestion/open-sink.js";
import { RunReport } from "../ingestion/run-report.js";
import { type Flags, optionsOf } from "../input.js";

type Options = Omit<IngestOptions & Partial<EnqueueOptions>, "sink" | "onWarning" | "onProgress">;

const FOR_ONE_FILE = ["--name", "--source-id", "--progress"];
const OWN_MEANINGS: Readonly<Record<string, string>> = {
  "--boundaries": "cut so that an edit changes few chunks, which is the default, or fill each",
  "--layout": "JSON that marks tables, for each workbook without a NAME.sheetchunk.json beside it",
  "--sheet": "a sheet's name, which each workbook must have; repeatable",
};
const FOR_QUEUES = ["queueName", "attempts", "backoffSeconds"];
const FOR_WORKERS = ["verify", "password", "threads", "concurrency", "timeoutSeconds", "maxMemoryMb"];

export function ingestCommand(): Command {
  return defineCommand({
    name: "ingest",
    summary: "keep a store up to date with folders of workbooks",
    description:
      "Send a store only the chunks that changed since the last run, then print a summary as JSON. A file that fails keeps its old chunks, and makes the exit status 1.",
    arguments: { "<path...>": "files, folders and quoted globs" },
    flags: [
      sinkFlags,
      planFlags,
      forManyFiles(chunkFlags),
      displayFlags,
      forManyFiles(selectionFlags),
      forManyFiles(layoutFlags),
      forManyFiles(fileFlags),
      threadFlags,
      queueFlags,
    ],
    examples: [
      "sheetchunk ingest reports --out chunks --prune",
      "sheetchunk ingest reports --out chunks --dry-run",
      "sheetchunk ingest 'reports/**/*.xlsx' --sink ./pgvector-sink.mjs --max-tokens 256",
      "sheetchunk ingest /mnt/share/reports --base /mnt/share --queue redis://queue.example:6379",
    ],
  }).action(async (paths: string[], { out, sink, ...flags }: Flags<Options> & SinkFlags, command: Command) => {
    const options = optionsOf<Options>(flags);
    if (options.queue === undefined) refuse(command, FOR_QUEUES, "needs --queue");
    else refuse(command, FOR_WORKERS, "belongs to sheetchunk worker when there is a queue");
    if (options.queue !== undefined)
      refuse(command, ["dryRun"], "reads the files on this machine, so leave out --queue");
    const report = new RunReport();
    const run = options.queue === undefined ? ingestHere : enqueueAll;
    const summary = await run(paths, options, { out, sink }, report).finally(() => report.eraseBar());
    // Set first, as a closed pipe ends the process.
    if (summary.failed > 0) process.exitCode = 1;
    await report.finish(summary);
  });
}

type Outcome = Pick<IngestSummary, "failed" | "failures">;

async function ingestHere(paths: string[], options: Options, store: SinkFlags, report: RunReport): Promise<Outcome> {
  const { ingest } = await import("../../ingest/index.js");
  const { withSink } = await import("../ingestion/open-sink.js");
  const summary = await withSink(store, (sink) =>
    ingest(paths, { ...options, sink, onWarning: () => {}, onProgress: (progress) => report.progress(progress) }),
  );
  if (options.dryRun) report.dryRun(summary);
  return summary;
}

async function enqueueAll(paths: string[], { password, ...options }: Options, store: SinkFlags): Promise<Outcome> {
  const { enqueue } = await import("../../../integrations/bullmq/index.js");
  const { withSink } = await import("../ingestion/open-sink.js");
  const run = (sink?: Sink): Promise<Outcome> => enqueue(paths, { ...(options as EnqueueOptions), sink });
  return options.prune || store.out !== undefined || store.sink !== undefined ? withSink(store, run) : run();
}

/** A flag that would be ignored is a mistake, though a password that happens to be in the environment is not. */
function refuse(command: Command, options: readonly string[], reason: string): void {
  const given = options.find((name) => command.getOptionValueSource(name) === "cli");
  if (given) throw new SheetchunkError("INVALID_OPTION", `--${kebabCase(given)} ${reason}.`);
}

function forManyFiles(group: FlagGroup): FlagGroup {
  return () => {
    const flags = group().filter(({ long = "" }) => !FOR_ONE_FILE.includes(long));
    for (const flag of flags) flag.description = OWN_MEANINGS[flag.long ?? ""] ?? flag.description;
    return flags;
  };
}

function planFlags(): Option[] {
  return [
    new Option("--prune", "remove the chunks of files that were deleted from these folders and globs"),
    new Option("--base <folder>", "each workbook's id is its path from here (default: from the path given)"),
    new Option("--dry-run", "write nothing, and report the chunks and tokens that a run would embed"),
    new Option("--table-range <kind>", "open leaves out the last row, so an appended row changes few chunks").choices([
      "exact",
      "open",
    ]),
  ];
}

function queueFlags(): Option[] {
  return [
    new Option("--queue <url>", "leave the work to sheetchunk worker, through this Redis"),
    queueNameFlag(),
    new Option("--attempts <count>", "tries of a job whose failure may pass (default: 5)").argParser(wholeNumber(1)),
    new Option("--backoff-seconds <seconds>", "before the second try, and doubling (default: 5)").argParser(seconds),
  ].map((flag) => flag.helpGroup("On many machines:"));
}
