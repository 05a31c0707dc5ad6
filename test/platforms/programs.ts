import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { inject, onTestFinished, vi } from "vitest";
import { freePort } from "../services/free-port.js";

export const APP: string = inject("app");

/** None of these programs may report home or look for updates, and none gets the test runner's settings. */
const ENV = {
  PATH: `${join(APP, "node_modules/.bin")}:${process.env.PATH}`,
  HOME: join(APP, ".home"),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  // The banner is what looks for a newer version.
  WRANGLER_HIDE_BANNER: "true",
};

export function run(cwd: string, command: string, ...args: string[]): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(command, args, { cwd, env: ENV, timeout: 500_000, killSignal: "SIGKILL" });
}

/** A folder with no node_modules in it or above it, until the test ends. */
export function emptyFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-deployed-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a server on loopback until the test ends, and gives the means to call it. */
export async function serve(cwd: string, commandFor: (port: number) => string[]) {
  const port = await freePort();
  const [command, ...args] = commandFor(port);
  const env = { ...ENV, HOSTNAME: "127.0.0.1", PORT: String(port) };
  const server = spawn(command, args, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  const exited = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  const url = `http://127.0.0.1:${port}`;
  await vi.waitFor(() => fetch(url), { timeout: 120_000, interval: 100 });
  return async (path: string) => (await fetch(url + path, { method: "POST" })).json();
}

/** Bundles a Worker as `wrangler deploy` does, and runs what would be uploaded in a workerd that has no way out. */
export async function serveWorker(settings: { main: string; compatibility_date: string; [more: string]: unknown }) {
  const folder = emptyFolder();
  const config = `${basename(folder)}.json`;
  writeFileSync(join(APP, config), JSON.stringify({ name: "checks", ...settings }));
  await run(APP, "wrangler", "deploy", "--config", config, "--dry-run", "--outdir", folder);
  const wasm = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const modules = [
    `(name = "main.js", esModule = embed "${settings.main}")`,
    ...wasm.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  const worker = `modules = [${modules}], compatibilityDate = "${settings.compatibility_date}",
    compatibilityFlags = ${JSON.stringify(settings.compatibility_flags ?? [])}`;
  const call = await serve(folder, (port) => {
    const services = `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (${worker})), (name = "internet", network = (allow = []))],
        sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")]);`;
    writeFileSync(join(folder, "workerd.capnp"), services);
    return ["workerd", "serve", "workerd.capnp"];
  });
  return { call, folder };
}
