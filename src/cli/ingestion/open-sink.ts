import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { jsonlSink } from "../../ingest/jsonl/jsonl-sink.js";
import type { Sink } from "../../ingest/sink.js";
import { messageOf, SheetchunkError } from "../../model/errors.js";

export interface SinkFlags {
  readonly out?: string;
  readonly sink?: string;
}

/** Does the work with the sink that the flags name, and closes it. */
export async function withSink<T>(flags: SinkFlags, work: (sink: Sink) => Promise<T>): Promise<T> {
  if (flags.out === undefined && flags.sink === undefined) {
    throw new SheetchunkError("INVALID_OPTION", "Say which store holds the chunks: --out FOLDER or --sink MODULE.");
  }
  const sink = flags.sink === undefined ? jsonlSink(flags.out as string) : await importSink(flags.sink);
  try {
    return await work(sink);
  } finally {
    await sink.close?.();
  }
}

async function importSink(path: string): Promise<Sink> {
  const name = JSON.stringify(path);
  if (!existsSync(path)) {
    throw new SheetchunkError("FILE_NOT_FOUND", `There is no sink module ${name}. Check the path.`);
  }
  let sink: Sink | undefined;
  try {
    const { default: exported } = await import(pathToFileURL(path).href);
    sink = await (typeof exported === "function" ? exported() : exported);
  } catch (cause) {
    if (cause instanceof SheetchunkError) throw cause;
    throw new SheetchunkError("SINK_FAILED", `The sink module ${name} failed: ${messageOf(cause)}.`, { cause });
  }
  if (typeof sink?.apply === "function") return sink;
  throw new SheetchunkError(
    "INVALID_OPTION",
    `The default export of ${name} must be a sink, or a function that makes one.`,
  );
}
