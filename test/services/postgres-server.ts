import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { freePort } from "./free-port.js";

/** Postgres refuses to run as root. */
const NOBODY = 65534;

/** A Postgres server of the caller's own, on loopback. Its user postgres needs no password. */
export async function startPostgres() {
  const programs = programFolder();
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "sheetchunk-postgres-"));
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  const as = { cwd: folder, ...(isRoot && { uid: NOBODY, gid: NOBODY }) };
  const cluster = ["-D", "data", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  execFileSync(join(programs, "initdb"), cluster, as);
  let server: ChildProcess;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      server = spawn(join(programs, "postgres"), ["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", ""], as);
      let log = "";
      server.stderr.on("data", (text) => {
        log += text;
        if (log.includes("ready to accept connections")) resolve();
      });
      server.on("error", reject).on("exit", () => reject(new Error(`Postgres ended:\n${log}`)));
    });
  /** SIGQUIT ends it without a checkpoint, so that it starts again as after a crash. */
  const crash = async () => {
    if (server.kill("SIGQUIT")) await once(server, "exit");
  };
  const address = (database: string, user = "postgres") => `postgres://${user}@127.0.0.1:${port}/${database}`;

  async function query(database: string, sql: string) {
    const client = new pg.Client(address(database));
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }
  async function stop() {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }

  await start();
  return { address, query, start, crash, stop };
}

function programFolder(): string {
  try {
    return execFileSync("pg_config", ["--bindir"], { encoding: "utf8" }).trim();
  } catch (cause) {
    throw new Error("These tests need the pg_config of a Postgres with pgvector on the PATH.", { cause });
  }
}
