import { existsSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

export const die = () => process.kill(process.pid, "SIGKILL");

/** Wraps a database's sink so that the process is killed when it comes to the last chunk that one workbook adds or moves. */
export function dyingAtLast(kind, sink, sourceId) {
  return beforeApplying(sink, sourceId, (change) => {
    const last = change[kind].at(-1);
    return { ...change, [kind]: change[kind].with(-1, { ...last, metadata: { ...last.metadata, toJSON: die } }) };
  });
}

/** Wraps the JSON Lines sink so that the process is killed when only the start of one workbook's file is written. */
export function dyingInWrite(sink, sourceId) {
  return beforeApplying(sink, sourceId, async (change) => {
    const file = await open(process.execPath);
    const handles = Object.getPrototypeOf(file);
    await file.close();
    const { writeFile } = handles;
    handles.writeFile = function (piece) {
      return writeFile.call(this, piece).then(die);
    };
    return change;
  });
}

/** Wraps a sink so that it writes the file "paused" at one workbook, and goes on when there is a file "go". */
export function pausing(sink, sourceId) {
  return beforeApplying(sink, sourceId, async (change) => {
    writeFileSync("paused", "");
    while (!existsSync("go")) await sleep(20);
    return change;
  });
}

function beforeApplying(sink, sourceId, prepare) {
  const apply = sink.apply.bind(sink);
  sink.apply = async (change) => apply(change.workbook.sourceId === sourceId ? await prepare(change) : change);
  return sink;
}
