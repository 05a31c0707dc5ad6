import { SheetchunkError } from "../model/errors.js";
import { asSinkError } from "./results.js";
import type { Sink } from "./sink.js";

/** A sink that reads from another and drops every change. It has no `open`, which is where a sink creates tables. */
export function withoutWrites(sink: Sink): Sink {
  const explain = (cause: unknown): never => {
    const error = asSinkError(cause);
    if (error.code !== "SINK_FAILED" || !sink.open) throw error;
    const advice = "A dry run does not call the sink's open, so the sink must be able to read without it.";
    throw new SheetchunkError(error.code, `${error.message} ${advice}`, { cause });
  };
  const read = async <T>(ask: () => Promise<T>): Promise<T> => ask();
  return {
    async *workbooks() {
      try {
        yield* sink.workbooks();
      } catch (error) {
        explain(error);
      }
    },
    workbook: (sourceId) => read(() => sink.workbook(sourceId)).catch(explain),
    chunks: (sourceId) => read(() => sink.chunks(sourceId)).catch(explain),
    async apply() {},
    async remove() {},
  };
}
