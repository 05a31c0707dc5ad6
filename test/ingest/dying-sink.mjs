/** Wraps a sink so that the process is killed while the sink is writing out the last new chunk of one workbook. */
export function dying(sink, sourceId) {
  const apply = sink.apply.bind(sink);
  sink.apply = (change) => {
    if (change.workbook.sourceId !== sourceId) return apply(change);
    const last = change.add.at(-1);
    const metadata = { ...last.metadata, toJSON: () => process.kill(process.pid, "SIGKILL") };
    return apply({ ...change, add: change.add.with(-1, { ...last, metadata }) });
  };
  return sink;
}
