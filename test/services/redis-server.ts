import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { folderOf } from "../cli/run.js";
import { freePort } from "./free-port.js";

/** A redis-server of the running test's own, on loopback, with its append-only file on. */
export async function startRedis(...settings: string[]) {
  const port = await freePort();
  const folder = folderOf({});
  let server: ChildProcess;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      const own = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", ""];
      server = spawn("redis-server", [...own, "--appendonly", "yes", "--appendfsync", "always", ...settings]);
      let log = "";
      server.stdout.on("data", (text) => {
        log += text;
        if (log.includes("Ready to accept connections")) resolve();
      });
      server.on("error", (cause) => reject(new Error("These tests need redis-server on the PATH.", { cause })));
      server.on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
    });
  const kill = async () => {
    if (server.kill("SIGKILL")) await once(server, "exit");
  };

  await start();
  onTestFinished(kill);
  return { url: `redis://127.0.0.1:${port}`, port, start, kill };
}
