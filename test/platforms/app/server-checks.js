// What a place with a file system must do besides.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { query } from "sheetchunk";
import { ingest, jsonlSink } from "sheetchunk/ingest";
import { WORKBOOKS } from "./workbooks.js";

const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";

async function inFolder(names, work) {
  const folder = mkdtempSync("ingested-");
  const paths = names.map((name) => join(folder, name));
  for (const [at, name] of names.entries()) writeFileSync(paths[at], WORKBOOKS[name], "base64");
  try {
    return await work(paths, jsonlSink(join(folder, "store")));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const WITH_FILES = {
  ingest: () =>
    inFolder(["boats.csv", "ferries.xlsx", "loan.xlsx"], async (paths, sink) => {
      const { files, failed, added } = await ingest(paths, { sink, tokenizer: "gpt-4o", threads: 2 });
      return { files, failed, added };
    }),
  "ingest of a file that takes too long": () =>
    inFolder(["endless-in-engine.xlsx"], async (paths, sink) => {
      const { failures } = await ingest(paths, { sink, timeoutSeconds: 0.5 });
      return failures.map(({ code }) => code);
    }),
  "a signal": () =>
    inFolder(["boats.csv"], ([path]) =>
      query(path, ENDLESS, { signal: AbortSignal.timeout(300) }).catch(({ code }) => code),
    ),
  async "comes to rest"() {
    for (let tries = 0; tries < 100; tries++) {
      const before = process.cpuUsage();
      await sleep(200);
      if (process.cpuUsage(before).user < 20_000) return true;
    }
    return false;
  },
};
