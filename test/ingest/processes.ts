import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { CLI } from "../cli/run.js";

/** Starts the built command line. It is killed if it outlives the test. */
export function start(args: string[], cwd: string, env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null; signal: string | null }>((resolve) =>
    child.on("close", (status, signal) => resolve({ ...output, status, signal })),
  );
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return { child, output, ended };
}

export const run = (args: string[], cwd: string, env?: Record<string, string>) => start(args, cwd, env).ended;

/** The text of a module for --sink, in which the sinks and their wrappers are at hand. */
export function sinkModule(body: string): string {
  const url = (path: string) => JSON.stringify(pathToFileURL(path).href);
  return `import { jsonlSink } from ${url("dist/ingest.js")};
import { pgvectorSink } from ${url("dist/pgvector.js")};
import { dyingInWrite, pausing } from ${url("test/ingest/troubled-sinks.mjs")};
${body}`;
}
